// The noding of closed rings by GEOS, as its users do it: by the union of their lines. GEOSNode
// does not snap, and did not finish on nearly collinear rings.
#define GEOS_USE_ONLY_R_API
#include <geos_c.h>

#include <vector>

// Each ring has `size` points of two doubles, the first repeated last. Returns the number of noded
// lines, or -1 if GEOS fails.
extern "C" int peer_node(const double *coordinates, size_t rings, size_t size) {
  auto context = GEOS_init_r();
  std::vector<GEOSGeometry *> lines;
  for (size_t i = 0; i < rings; i++) {
    auto *ring = GEOSCoordSeq_copyFromBuffer_r(context, coordinates + 2 * size * i, size, 0, 0);
    lines.push_back(GEOSGeom_createLineString_r(context, ring));
  }
  auto *all = GEOSGeom_createCollection_r(context, GEOS_MULTILINESTRING, lines.data(), rings);
  auto *noded = GEOSUnaryUnion_r(context, all);
  const int count = noded ? GEOSGetNumGeometries_r(context, noded) : -1;
  GEOSGeom_destroy_r(context, noded);
  GEOSGeom_destroy_r(context, all);
  GEOS_finish_r(context);
  return count;
}
