// Healing by GEOS: a union on a grid snaps and nodes the lines, and the result is polygonized. That
// is its fastest way; GEOSSnap of a drawing to itself compares every vertex with every other.
#define GEOS_USE_ONLY_R_API
#include <geos_c.h>

#include <vector>

#include "peer.h"

// `ends` has two points for each segment. Those that follow one another become one line, which GEOS
// indexes faster. Returns the number of polygons, or -1 if GEOS fails.
extern "C" int peer_heal(const point *ends, size_t segments, double tolerance) {
  auto context = GEOS_init_r();
  std::vector<GEOSGeometry *> lines;
  std::vector<point> chain;
  for (size_t i = 0; i < segments; i++) {
    const point *end = ends + 2 * i + 1;
    if (chain.empty()) chain.push_back(end[-1]);
    chain.push_back(*end);
    if (i + 1 == segments || end[1].x != end->x || end[1].y != end->y) {
      auto *points = GEOSCoordSeq_copyFromBuffer_r(context, &chain[0].x, chain.size(), 0, 0);
      lines.push_back(GEOSGeom_createLineString_r(context, points));
      chain.clear();
    }
  }
  auto *all = GEOSGeom_createCollection_r(context, GEOS_MULTILINESTRING, lines.data(), lines.size());
  auto *noded = GEOSUnaryUnionPrec_r(context, all, tolerance);
  auto *polygons = noded ? GEOSPolygonize_r(context, &noded, 1) : nullptr;
  const int count = polygons ? GEOSGetNumGeometries_r(context, polygons) : -1;
  for (auto *geometry : {polygons, noded, all}) GEOSGeom_destroy_r(context, geometry);
  GEOS_finish_r(context);
  return count;
}
