// Layers of rock in a cross-section, as a monotone subdivision. A fault shifts them, and a borehole
// reads off what it passes through. Depth runs along x, so that the layers' boundaries are monotone.
#include "example.h"

enum { LAYERS = 3, BENDS = 9, WIDTH = 100 };
static const char *const NAMES[LAYERS] = {"clay", "sand", "granite"};
static taut_face layers[LAYERS];

static uint64_t id_at(const taut_monotone *section, double depth, double along) {
  taut_location found;
  must(taut_monotone_locate(section, (taut_point){depth, along}, &found));
  return found.id;
}

static void drill(const taut_monotone *section, double along) {
  printf("At %g m:", along);
  for (double depth = 2.5; depth < 30; depth += 5) {
    const uint64_t found = id_at(section, depth, along);
    for (int layer = 0; layer < LAYERS; layer++) {
      if (found == layers[layer]) printf(" %s", NAMES[layer]);
    }
  }
  printf("\n");
}

int main(void) {
  // The outline, with a vertex at each end of each boundary to come.
  taut_point outline[4 * LAYERS + 4] = {{0, 0}, {0, WIDTH}, {30, 0}, {30, WIDTH}};
  for (int i = 0; i < 2 * LAYERS; i++) {
    const double top = 10 * (i / 2), along = WIDTH * (i % 2);
    outline[4 + 2 * i] = (taut_point){top, along};
    outline[5 + 2 * i] = (taut_point){top + 10, along};
  }
  taut_monotone *section;
  must(taut_monotone_from_segments(outline, 2 * LAYERS + 2, &section));

  taut_edge boundary[BENDS + 1];
  for (int layer = LAYERS - 1; layer > 0; layer--) {
    taut_point bends[BENDS];
    for (int i = 0; i < BENDS; i++) bends[i] = (taut_point){10 * layer + i % 2, 10 * (i + 1)};
    must(taut_monotone_insert_chain(section, 0, id_at(section, 10 * layer, 0),
                                    id_at(section, 10 * layer, WIDTH), bends, BENDS, boundary));
  }
  for (int layer = 0; layer < LAYERS; layer++) layers[layer] = id_at(section, 10 * layer + 5, 50);
  drill(section, 52);

  // The fault is a horizontal step in the floor of the clay. Faces keep their ids.
  taut_vertex foot;
  taut_edge fault;
  must(taut_monotone_expand_vertex(section, id_at(section, 10, 50), (taut_point){19, 50},
                                   boundary[5], boundary[5], &foot, &fault));
  drill(section, 52);

  // An edit does not see that it runs into a distant edge. The full check does.
  must(taut_monotone_move_vertex(section, foot, (taut_point){25, 50}));
  printf("Too deep: %s\n", taut_status_name(taut_monotone_check(section)));
  must(taut_monotone_move_vertex(section, foot, (taut_point){19, 50}));
  must(taut_monotone_check(section));
  taut_monotone_free(section);
  return 0;
}
