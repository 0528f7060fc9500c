// GEOS prepared polygons, behind an STRtree where there are several.
#define GEOS_USE_ONLY_R_API
#include <geos_c.h>

#include <algorithm>
#include <deque>
#include <vector>

#include "peer.h"

namespace {

struct Polygon {
  GEOSGeometry *geometry;
  const GEOSPreparedGeometry *prepared;
  uint64_t label;
};

// The default of GEOS.
constexpr size_t NODE_CAPACITY = 10;

}  // namespace

struct peer {
  GEOSContextHandle_t context = GEOS_init_r();
  GEOSSTRtree *tree = GEOSSTRtree_create_r(context, NODE_CAPACITY);
  std::deque<Polygon> polygons;
};

peer *peer_from_polygons(const point *points, const size_t *ring_sizes, const size_t *ring_counts,
                         const uint64_t *labels, size_t polygons) {
  auto *index = new peer;
  auto context = index->context;
  for (size_t i = 0; i < polygons; i++) {
    std::vector<GEOSGeometry *> rings;
    while (rings.size() < ring_counts[i]) {
      std::vector<point> padded(points, points + *ring_sizes);
      // GEOS refuses a ring that has collapsed to fewer than four points.
      padded.resize(std::max<size_t>(padded.size(), 4), *points);
      auto *ring = GEOSCoordSeq_copyFromBuffer_r(context, &padded[0].x, padded.size(), 0, 0);
      rings.push_back(GEOSGeom_createLinearRing_r(context, ring));
      points += *ring_sizes++;
    }
    auto *polygon = GEOSGeom_createPolygon_r(context, rings[0], rings.data() + 1, rings.size() - 1);
    index->polygons.push_back({polygon, GEOSPrepare_r(context, polygon), labels[i]});
    GEOSSTRtree_insert_r(context, index->tree, polygon, &index->polygons.back());
  }
  return index;
}

uint64_t peer_label(const peer *index, point at) {
  struct Query {
    GEOSContextHandle_t context;
    GEOSGeometry *point;
    uint64_t label;
  } query{index->context, GEOSGeom_createPointFromXY_r(index->context, at.x, at.y), 0};
  auto visit = [](void *item, void *state) {
    auto &polygon = *static_cast<Polygon *>(item);
    auto &query = *static_cast<Query *>(state);
    if (polygon.label > query.label &&
        GEOSPreparedIntersects_r(query.context, polygon.prepared, query.point) == 1) {
      query.label = polygon.label;
    }
  };
  GEOSSTRtree_query_r(index->context, index->tree, query.point, visit, &query);
  GEOSGeom_destroy_r(index->context, query.point);
  return query.label;
}

peer *peer_from_ring(const point *ring, size_t size) {
  const size_t ring_count = 1;
  const uint64_t label = 1;
  peer *index = peer_from_polygons(ring, &size, &ring_count, &label, 1);
  // GEOS builds its index at the second query.
  peer_locate(index, ring[0]);
  peer_locate(index, ring[0]);
  return index;
}

uint64_t peer_locate(const peer *index, point at) {
  auto *point = GEOSGeom_createPointFromXY_r(index->context, at.x, at.y);
  auto found = GEOSPreparedIntersects_r(index->context, index->polygons[0].prepared, point);
  GEOSGeom_destroy_r(index->context, point);
  return found == 1;
}

void peer_free(peer *index) {
  GEOSSTRtree_destroy_r(index->context, index->tree);
  for (auto &polygon : index->polygons) {
    GEOSPreparedGeom_destroy_r(index->context, polygon.prepared);
    GEOSGeom_destroy_r(index->context, polygon.geometry);
  }
  GEOS_finish_r(index->context);
  delete index;
}
