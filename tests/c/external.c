// The calls from file to file.
#include "check.h"

#define BUDGET (4 << 20)
#define PUT(name, array) put(name, array, sizeof array)
#define HOLDS(name, ...) \
  CHECK(holds(name, (uint64_t[]){__VA_ARGS__}, sizeof((uint64_t[]){__VA_ARGS__})))

static void put(const char *name, const void *bytes, size_t size) {
  FILE *file = fopen(name, "wb");
  CHECK(file && fwrite(bytes, 1, size, file) == size && fclose(file) == 0);
}

static int holds(const char *name, const uint64_t *expected, size_t size) {
  char found[256];
  FILE *file = fopen(name, "rb");
  CHECK(file != NULL);
  size_t found_size = fread(found, 1, sizeof found, file);
  fclose(file);
  return found_size == size && memcmp(found, expected, size) == 0;
}

static int32_t cancel(void *calls, double done) {
  ++*(int *)calls;
  return done == 1;
}

static void graphs(void) {
  const uint64_t successors[] = {2, UINT64_MAX, 1}, tree[] = {1, 3, 3, 4};
  const struct {
    uint64_t from, to;
    double weight;
  } weighted[] = {{0, 1, 2.5}, {1, 2, -1}, {0, 2, 2}};
  uint64_t count;
  PUT("in", successors);
  OK(taut_external_list_ranks("in", "out", BUDGET, NULL, &count));
  CHECK(count == 1);
  HOLDS("out", 2, 0, 1);
  PUT("in", tree);
  OK(taut_external_euler_tour("in", 3, "out", BUDGET, NULL, &count));
  CHECK(count == 5);
  HOLDS("out", 3, 1, 3, 4, 3);
  OK(taut_external_components("in", 5, "out", BUDGET, NULL, &count));
  CHECK(count == 3);
  HOLDS("out", 0, 1, 2, 1, 1);
  REFUSED(taut_external_components("in", 4, "out", BUDGET, NULL, &count), BAD_GRAPH, "edge 1");
  REFUSED(taut_external_components("in", UINT64_MAX, "out", BUDGET, NULL, &count), TOO_LARGE, "");
  PUT("in", weighted);
  OK(taut_external_spanning_forest("in", 3, "out", BUDGET, NULL, &count));
  CHECK(count == 2);
  HOLDS("out", 1, 2);
}

int main(void) {
  const double wires[] = {1, 0, 1, 2, 0, 2, 3, 2, 7, 7, 8, 7, 3, 2, 5, 2}, slanted[] = {0, 0, 1, 1};
  taut_external_options options;
  taut_external_stats stats;
  uint64_t count;
  OK(taut_external_options_init(&options, sizeof options));
  options.stats = &stats;
  PUT("in", wires);
  OK(taut_external_nets("in", "out", SIZE_MAX, NULL, &count));
  CHECK(count == 2);
  HOLDS("out", 0, 0, 1, 0);
  OK(taut_external_intersections("in", "out", BUDGET, &options, &count));
  CHECK(count == 1 && stats.block_bytes == 16384 && stats.scratch_bytes == 0);
  CHECK(stats.blocks_read == 1 && stats.blocks_written == 1);

  int calls = 0;
  options.progress = cancel;
  options.context = &calls;
  REFUSED(taut_external_nets("in", "out", BUDGET, &options, &count), CANCELLED, "");
  CHECK(calls == 2 && count == 0);
  options.size = 0;
  REFUSED(taut_external_nets("in", "out", BUDGET, &options, &count), INVALID_ARGUMENT, "size");
  REFUSED(taut_external_nets(NULL, "out", BUDGET, NULL, &count), NULL_POINTER, "segments_path");
  REFUSED(taut_external_nets("in", NULL, BUDGET, NULL, &count), NULL_POINTER, "nets_path");
  REFUSED(taut_external_nets("in", "out", BUDGET, NULL, NULL), NULL_POINTER, "nets");
  REFUSED(taut_external_nets("in", "out", BUDGET - 1, NULL, &count), INVALID_ARGUMENT, "budget");
  REFUSED(taut_external_nets("in", "./in", BUDGET, NULL, &count), INVALID_ARGUMENT, "the input");
  REFUSED(taut_external_nets("in", ".", BUDGET, NULL, &count), IO, "cannot write");
  REFUSED(taut_external_nets("absent\xff", "out", BUDGET, NULL, &count), IO, "read absent");
#ifdef __linux__
  PUT("in\xff", wires);
  OK(taut_external_nets("in\xff", "out\xfe", BUDGET, NULL, &count));
  HOLDS("out\xfe", 0, 0, 1, 0);
  CHECK(remove("in\xff") == 0 && remove("out\xfe") == 0);
#endif
  put("in", wires, sizeof wires - 1);
  REFUSED(taut_external_nets("in", "out", BUDGET, NULL, &count), TRUNCATED, "segment 3");
  PUT("in", slanted);
  REFUSED(taut_external_nets("in", "out", BUDGET, NULL, &count), SLANTED, "segment 0");
  HOLDS("out", 1, 0);

  graphs();
  return 0;
}
