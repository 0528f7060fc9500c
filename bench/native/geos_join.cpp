// The contacts of horizontal and vertical segments by an STRtree join, from file to file.
#define GEOS_USE_ONLY_R_API
#include <geos_c.h>

#include <cstdint>
#include <cstdio>
#include <vector>

namespace {

struct Segment {
  double x1, y1, x2, y2;
  bool is_horizontal() const { return y1 == y2; }
};

struct Query {
  const Segment *first;
  bool is_horizontal;
  uint64_t number;
  std::vector<uint64_t> pairs;
};

// The default of GEOS. 4 and 24 are slower here.
constexpr size_t NODE_CAPACITY = 10;

}  // namespace

// Indexes the segments of one direction, and asks for each of the others. They meet just when
// their boxes do, so no predicate runs. The tree copies a box, so each geometry is freed at once.
// Returns the number of pairs, or UINT64_MAX if a file fails.
extern "C" uint64_t peer_join(const char *segments_path, size_t count, const char *pairs_path,
                              bool indexes_horizontals) {
  std::vector<Segment> segments(count);
  FILE *input = fopen(segments_path, "rb");
  if (!input || fread(segments.data(), sizeof(Segment), count, input) != count || fclose(input)) {
    return UINT64_MAX;
  }
  auto context = GEOS_init_r();
  auto *tree = GEOSSTRtree_create_r(context, NODE_CAPACITY);
  auto line = [&](const Segment &segment) {
    auto *ends = GEOSCoordSeq_copyFromBuffer_r(context, &segment.x1, 2, 0, 0);
    return GEOSGeom_createLineString_r(context, ends);
  };
  for (auto &segment : segments) {
    if (segment.is_horizontal() != indexes_horizontals) continue;
    auto *geometry = line(segment);
    GEOSSTRtree_insert_r(context, tree, geometry, &segment);
    GEOSGeom_destroy_r(context, geometry);
  }
  Query query{segments.data(), !indexes_horizontals, 0, {}};
  auto visit = [](void *item, void *state) {
    auto &query = *static_cast<Query *>(state);
    uint64_t other = static_cast<Segment *>(item) - query.first;
    query.pairs.push_back(query.is_horizontal ? query.number : other);
    query.pairs.push_back(query.is_horizontal ? other : query.number);
  };
  for (; query.number < count; query.number++) {
    if (segments[query.number].is_horizontal() == indexes_horizontals) continue;
    auto *geometry = line(segments[query.number]);
    GEOSSTRtree_query_r(context, tree, geometry, visit, &query);
    GEOSGeom_destroy_r(context, geometry);
  }
  GEOSSTRtree_destroy_r(context, tree);
  GEOS_finish_r(context);

  const size_t words = query.pairs.size();
  FILE *output = fopen(pairs_path, "wb");
  bool is_written = output && fwrite(query.pairs.data(), 8, words, output) == words;
  return is_written && fclose(output) == 0 ? words / 2 : UINT64_MAX;
}
