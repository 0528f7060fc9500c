// Detour, on a tiled mesh that Recast bakes with the settings of its own demo.
#include <recastnavigation/DetourCommon.h>
#include <recastnavigation/DetourNavMesh.h>
#include <recastnavigation/DetourNavMeshBuilder.h>
#include <recastnavigation/DetourNavMeshQuery.h>
#include <recastnavigation/Recast.h>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <memory>
#include <vector>

#include "peer.h"

namespace {

constexpr int TILE = 256, MOST_NODES = 65535, MOST_STEPS = 1 << 14, HEADROOM = 3;
constexpr float MOST_ERROR = 1.3f;

void must(bool worked, const char *what) {
  if (!worked) {
    std::fprintf(stderr, "Detour: %s failed\n", what);
    std::abort();
  }
}

// The cells whose centre is inside, and that no wall passes through.
struct Floor {
  point low{INFINITY, INFINITY};
  double cell;
  int width = 0, height = 0;
  std::vector<bool> open;

  Floor(const point *ends, size_t walls, double side) : cell(side) {
    for (size_t i = 0; i < 2 * walls; i++) {
      low = {std::min(low.x, ends[i].x), std::min(low.y, ends[i].y)};
    }
    std::vector<point> in_cells;
    for (size_t i = 0; i < 2 * walls; i++) {
      in_cells.push_back({(ends[i].x - low.x) / cell, (ends[i].y - low.y) / cell});
      width = std::max(width, int(in_cells[i].x) + 2);
      height = std::max(height, int(in_cells[i].y) + 2);
    }
    open.resize(size_t(width) * height);
    fill(in_cells);
    for (size_t i = 0; i < walls; i++) cut(in_cells[2 * i], in_cells[2 * i + 1]);
  }

  void fill(const std::vector<point> &ends) {
    std::vector<std::vector<int>> crossings(height);
    for (size_t i = 0; i < ends.size(); i += 2) {
      const point a = ends[i], b = ends[i + 1];
      for (int y = std::lround(std::min(a.y, b.y)); y < std::lround(std::max(a.y, b.y)); y++) {
        crossings[y].push_back(std::lround(a.x + (b.x - a.x) * (y + 0.5 - a.y) / (b.y - a.y)));
      }
    }
    for (int y = 0; y < height; y++) {
      std::sort(crossings[y].begin(), crossings[y].end());
      const auto row = open.begin() + size_t(y) * width;
      for (size_t i = 1; i < crossings[y].size(); i += 2) {
        std::fill(row + crossings[y][i - 1], row + crossings[y][i], true);
      }
    }
  }

  void cut(point a, point b) {
    const int steps = 1 + int(2 * std::hypot(b.x - a.x, b.y - a.y));
    for (int i = 0; i <= steps; i++) {
      const int x = a.x + (b.x - a.x) * i / steps, y = a.y + (b.y - a.y) * i / steps;
      open[size_t(y) * width + x] = false;
    }
  }

  bool is_open(int x, int y) const {
    return x >= 0 && y >= 0 && x < width && y < height && open[size_t(y) * width + x];
  }
};

template <class T>
std::unique_ptr<T, void (*)(T *)> owned(T *made, void (*destroy)(T *)) {
  must(made, "an allocation");
  return {made, destroy};
}

void add_tile(dtNavMesh &mesh, const Floor &floor, int column, int row, int radius_in_cells) {
  const int border = radius_in_cells + 3, side = TILE + 2 * border;
  const int left = column * TILE - border, bottom = row * TILE - border;
  const float cell = floor.cell;
  const float low[] = {float(floor.low.x + left * floor.cell), 0,
                       float(floor.low.y + bottom * floor.cell)};
  const float high[] = {low[0] + side * cell, 4 * cell, low[2] + side * cell};
  rcContext context(false);
  auto field = owned(rcAllocHeightfield(), rcFreeHeightField);
  must(rcCreateHeightfield(&context, *field, side, side, low, high, cell, cell), "the field");
  bool has_floor = false;
  for (int y = 0; y < side; y++) {
    for (int x = 0; x < side; x++) {
      if (!floor.is_open(left + x, bottom + y)) continue;
      must(rcAddSpan(&context, *field, x, y, 0, 1, RC_WALKABLE_AREA, 1), "a span");
      has_floor = true;
    }
  }
  if (!has_floor) return;

  auto compact = owned(rcAllocCompactHeightfield(), rcFreeCompactHeightfield);
  auto contours = owned(rcAllocContourSet(), rcFreeContourSet);
  auto polygons = owned(rcAllocPolyMesh(), rcFreePolyMesh);
  must(rcBuildCompactHeightfield(&context, HEADROOM, 1, *field, *compact) &&
           rcErodeWalkableArea(&context, radius_in_cells, *compact) &&
           rcBuildDistanceField(&context, *compact) &&
           rcBuildRegions(&context, *compact, border, 8 * 8, 20 * 20) &&
           rcBuildContours(&context, *compact, MOST_ERROR, 0, *contours),
       "the contours");
  if (contours->nconts == 0) return;
  must(rcBuildPolyMesh(&context, *contours, DT_VERTS_PER_POLYGON, *polygons), "the polygons");
  if (polygons->npolys == 0) return;
  std::fill_n(polygons->flags, polygons->npolys, 1);

  // The floor is flat, so it needs no detail mesh.
  dtNavMeshCreateParams tile{};
  tile.verts = polygons->verts;
  tile.vertCount = polygons->nverts;
  tile.polys = polygons->polys;
  tile.polyAreas = polygons->areas;
  tile.polyFlags = polygons->flags;
  tile.polyCount = polygons->npolys;
  tile.nvp = polygons->nvp;
  tile.tileX = column;
  tile.tileY = row;
  dtVcopy(tile.bmin, polygons->bmin);
  dtVcopy(tile.bmax, polygons->bmax);
  tile.walkableHeight = HEADROOM * cell;
  tile.walkableRadius = radius_in_cells * cell;
  tile.walkableClimb = tile.cs = tile.ch = cell;
  tile.buildBvTree = true;
  unsigned char *data;
  int size;
  must(dtCreateNavMeshData(&tile, &data, &size), "a tile");
  must(dtStatusSucceed(mesh.addTile(data, size, DT_TILE_FREE_DATA, 0, nullptr)), "adding a tile");
}

}  // namespace

struct peer {
  dtNavMesh mesh;
  dtNavMeshQuery query;
  dtQueryFilter filter;
  float reach;
  dtPolyRef corridor[MOST_STEPS];
  float turns[3 * MOST_STEPS];
};

peer *peer_from_floor(const point *ends, size_t walls, double radius, double cell) {
  const Floor floor(ends, walls, cell);
  const int columns = floor.width / TILE + 1, rows = floor.height / TILE + 1;
  dtNavMeshParams layout{};
  layout.orig[0] = floor.low.x;
  layout.orig[2] = floor.low.y;
  layout.tileWidth = layout.tileHeight = TILE * cell;
  layout.maxTiles = dtNextPow2(columns * rows);
  // A reference has 22 bits for its tile and its polygon.
  layout.maxPolys = (1 << 22) / layout.maxTiles;
  peer *made = new peer;
  made->reach = radius;
  must(dtStatusSucceed(made->mesh.init(&layout)), "the mesh");
  for (int i = 0; i < columns * rows; i++) {
    add_tile(made->mesh, floor, i % columns, i / columns, std::lround(radius / cell));
  }
  must(dtStatusSucceed(made->query.init(&made->mesh, MOST_NODES)), "the query");
  return made;
}

double peer_route(peer *index, point from, point to) {
  const float ends[2][3] = {{float(from.x), 0, float(from.y)}, {float(to.x), 0, float(to.y)}};
  const float reach[] = {index->reach, 4 * index->reach, index->reach};
  dtPolyRef polygons[2] = {};
  float near[2][3];
  for (int i = 0; i < 2; i++) {
    index->query.findNearestPoly(ends[i], reach, &index->filter, &polygons[i], near[i]);
    if (!polygons[i]) return INFINITY;
  }
  int steps = 0, turns = 0;
  index->query.findPath(polygons[0], polygons[1], near[0], near[1], &index->filter, index->corridor,
                        &steps, MOST_STEPS);
  if (steps == 0 || index->corridor[steps - 1] != polygons[1]) return INFINITY;
  index->query.findStraightPath(near[0], near[1], index->corridor, steps, index->turns, nullptr,
                                nullptr, &turns, MOST_STEPS);
  double length = dtVdist2D(ends[0], near[0]) + dtVdist2D(ends[1], near[1]);
  for (int i = 1; i < turns; i++) {
    length += dtVdist2D(&index->turns[3 * i - 3], &index->turns[3 * i]);
  }
  return length;
}

void peer_free(peer *index) { delete index; }
