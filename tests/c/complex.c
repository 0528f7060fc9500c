// Cell complexes: both builders, the rule for boundaries, progress and refusals.
#include "check.h"

// Corner i of a cube is at the bits of i, and two more points lie beyond its side x = 1.
static const double XYZ[] = {0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1, 0, 0, 0, 1,
                             1, 0, 1, 0, 1, 1, 1, 1, 1, 2, 0, 0, 2, 2, 2};
static const uint32_t TETRAHEDRA[] = {0, 1, 2, 4, 1, 2, 4, 7, 1, 3, 5, 8};
static const uint32_t CORNERS[] = {0, 1, 3, 2, 4, 5, 7, 6, 0, 1, 5, 4, 2, 3, 7, 6, 0, 2, 6, 4,
                                   1, 3, 7, 5, 5, 7, 3, 1, 8, 1, 3, 8, 3, 7, 8, 7, 5, 8, 5, 1};
static const size_t FACET_SIZES[] = {4, 4, 4, 4, 4, 4, 4, 3, 3, 3, 3}, CELL_SIZES[] = {6, 5};

static int64_t cell_at(const taut_complex *mesh, double x, double y, double z) {
  const double xyz[3] = {x, y, z};
  int64_t cell;
  OK(taut_complex_locate(mesh, xyz, &cell));
  return cell;
}

static int32_t stop_past(void *limit, double done) { return done > *(double *)limit; }

static void tetrahedra(void) {
  taut_complex *mesh;
  OK(taut_complex_from_tetrahedra(XYZ, 10, TETRAHEDRA, 3, &mesh));
  CHECK(cell_at(mesh, 0.5, 0.5, 0.5) == 1 && cell_at(mesh, 0.5, 0.25, 0.25) == 0);
  CHECK(cell_at(mesh, 0.9, 0.9, 0.1) == -1);

  const int64_t expected[10] = {0, 0, 0, 2, 0, 2, -1, 1, 2, -1};
  int64_t cells[10];
  OK(taut_complex_locate_batch(mesh, XYZ, 10, NULL, cells));
  CHECK(memcmp(cells, expected, sizeof cells) == 0);
  OK(taut_complex_locate_batch(mesh, NULL, 0, NULL, NULL));

  const double bad[] = {0, 0, 0, 0, 0, NAN};
  REFUSED(taut_complex_locate(mesh, bad + 3, cells), NOT_FINITE, "NaN");
  REFUSED(taut_complex_locate_batch(mesh, bad, 2, NULL, cells), NOT_FINITE, "query 1");
  REFUSED(taut_complex_locate(mesh, NULL, cells), NULL_POINTER, "xyz");
  REFUSED(taut_complex_locate(mesh, XYZ, NULL), NULL_POINTER, "cell");
  REFUSED(taut_complex_locate(NULL, XYZ, cells), NULL_POINTER, "mesh");
  taut_complex_free(mesh);
  taut_complex_free(NULL);

  REFUSED(taut_complex_from_tetrahedra(XYZ, 8, TETRAHEDRA, 3, &mesh), BAD_CELL, "cell 2");
  CHECK(mesh == NULL);
  REFUSED(taut_complex_from_tetrahedra(XYZ, 10, CORNERS, 1, &mesh), BAD_CELL, "cell 0 is flat");
  REFUSED(taut_complex_from_tetrahedra(XYZ, 10, NULL, 1, &mesh), NULL_POINTER, "corners");
  REFUSED(taut_complex_from_tetrahedra(XYZ, SIZE_MAX, TETRAHEDRA, 3, &mesh), TOO_LARGE, "xyz");
  REFUSED(taut_complex_from_tetrahedra(XYZ, 10, TETRAHEDRA, 1 << 30, &mesh), TOO_LARGE, "at most");
}

static void polyhedra(void) {
  taut_complex *mesh;
  OK(taut_complex_from_polyhedra(XYZ, 10, CORNERS, FACET_SIZES, CELL_SIZES, 2, NULL, &mesh));
  CHECK(cell_at(mesh, 0.9, 0.9, 0.1) == 0 && cell_at(mesh, 1, 0.5, 0.5) == 0);
  CHECK(cell_at(mesh, 1.5, 0.5, 0.5) == 1 && cell_at(mesh, 1.5, 0.6, 0.5) == -1);
  taut_complex_free(mesh);

  const size_t open[] = {5}, absurd[] = {SIZE_MAX, 2};
  REFUSED(taut_complex_from_polyhedra(XYZ, 10, CORNERS, FACET_SIZES, open, 1, NULL, &mesh),
          BAD_CELL, "cell 0 is not closed");
  REFUSED(taut_complex_from_polyhedra(XYZ, 10, CORNERS, FACET_SIZES, absurd, 2, NULL, &mesh),
          TOO_LARGE, "facet_sizes");
}

static void progress(void) {
  taut_complex *mesh;
  taut_complex_options options;
  double limit = 1;
  OK(taut_complex_options_init(&options, sizeof options));
  options.progress = stop_past;
  options.context = &limit;
  OK(taut_complex_from_tetrahedra_with(XYZ, 10, TETRAHEDRA, 3, &options, &mesh));
  taut_complex_free(mesh);
  limit = 0.5;
  REFUSED(taut_complex_from_tetrahedra_with(XYZ, 10, TETRAHEDRA, 3, &options, &mesh), CANCELLED,
          "cancelled");
}

int main(void) {
  tetrahedra();
  polyhedra();
  progress();
  return 0;
}
