// Meshes a block with a cavity in tetrahedra, and follows a probe through it.
#include "example.h"

enum { SIDE = 12, POINTS = (SIDE + 1) * (SIDE + 1) * (SIDE + 1), CUBES = SIDE * SIDE * SIDE };
static double xyz[POINTS][3];
static uint32_t corners[6 * CUBES][4];

static int in_cavity(const double at[3]) {
  double squared = 0;
  for (int axis = 0; axis < 3; axis++) squared += (at[axis] - 5.5) * (at[axis] - 5.5);
  return squared < 9;
}

// Cuts each cube into six cells round its diagonal, and returns their number.
static size_t make_mesh(void) {
  const uint32_t strides[3] = {1, SIDE + 1, (SIDE + 1) * (SIDE + 1)};
  size_t cells = 0;
  for (uint32_t point = 0; point < POINTS; point++) {
    double *at = xyz[point];
    for (int axis = 0; axis < 3; axis++) at[axis] = point / strides[axis] % (SIDE + 1);
    if (at[0] == SIDE || at[1] == SIDE || at[2] == SIDE || in_cavity(at)) continue;
    for (int order = 0; order < 6; order++) {
      const int first = order / 2, second = (first + 1 + order % 2) % 3;
      uint32_t *cell = corners[cells++];
      cell[0] = point;
      cell[1] = cell[0] + strides[first];
      cell[2] = cell[1] + strides[second];
      cell[3] = cell[2] + strides[3 - first - second];
    }
  }
  return cells;
}

static int32_t show(void *context, double done) {
  fprintf(context, done < 1 ? "%.0f%% " : "%.0f%%\n", 100 * done);
  return 0;
}

int main(void) {
  taut_complex_options options;
  must(taut_complex_options_init(&options, sizeof options));
  options.progress = show;
  options.context = stdout;
  const size_t cells = make_mesh();
  taut_complex *mesh;
  must(taut_complex_from_tetrahedra_with(xyz[0], POINTS, corners[0], cells, &options, &mesh));

  // Every stop is on a facet, an edge or a vertex. The walls of the cavity belong to the mesh.
  printf("Through %zu cells: ", cells);
  for (int x = -1; x <= SIDE + 1; x++) {
    const double at[3] = {x, 6, 6};
    int64_t cell;
    must(taut_complex_locate(mesh, at, &cell));
    putchar(cell < 0 ? '.' : '#');
  }
  putchar('\n');
  taut_complex_free(mesh);
  return 0;
}
