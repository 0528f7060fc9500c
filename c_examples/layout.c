// Finds the contacts and the nets of a layout that is larger than the memory it may use, with a
// progress bar. Ctrl-C cancels, and leaves no unfinished file.
//
//   layout WIRES [MIB [COUNT]]
//
// WIRES holds x1 y1 x2 y2 as doubles for each wire. With COUNT, it must not exist, and is made of so
// many random wires. The answers go to WIRES.pairs and WIRES.nets. The budget is 4 MiB by default.
#include <inttypes.h>
#include <math.h>
#include <signal.h>

#include "example.h"

static volatile sig_atomic_t interrupted;

static void interrupt(int number) { interrupted = number; }

typedef struct {
  const char *title;
  int percent;
} Bar;

static int32_t draw(void *context, double done) {
  Bar *bar = context;
  int percent = (int)(100 * done);
  if (percent != bar->percent) {
    bar->percent = percent;
    fprintf(stderr, "\r%-8s [", bar->title);
    for (int cell = 0; cell < 50; cell++) fputc(2 * cell < percent ? '#' : '.', stderr);
    fprintf(stderr, "] %3d%%", percent);
  }
  return interrupted;
}

// Wires of 1 to 16 steps on a grid, which is crowded enough for many to touch.
static void make_layout(const char *name, long count) {
  FILE *file = fopen(name, "wbx");
  must_have(file != NULL, name);
  uint64_t state = 1, side = 1 + (uint64_t)(8 * sqrt(fabs((double)count)));
  for (long wire = 0; wire < count; wire++) {
    uint64_t dice[3];
    for (int i = 0; i < 3; i++) dice[i] = (state = state * 6364136223846793005u + 1) >> 33;
    double x = (double)(dice[0] % side), y = (double)(dice[1] % side), ends[] = {x, y, x, y};
    ends[2 + wire % 2] += (double)(1 + dice[2] % 16);
    must_have(fwrite(ends, sizeof ends, 1, file) == 1, name);
  }
  must_have(fclose(file) == 0, name);
}

typedef taut_status Call(const char *, const char *, size_t, const taut_external_options *,
                         uint64_t *);

static void find(const char *what, Call *call, const char *wires, size_t budget) {
  size_t size = (size_t)snprintf(NULL, 0, "%s.%s", wires, what) + 1;
  char *answer = resized(NULL, size);
  snprintf(answer, size, "%s.%s", wires, what);

  Bar bar = {what, -1};
  taut_external_stats stats;
  taut_external_options options;
  must(taut_external_options_init(&options, sizeof options));
  options.progress = draw;
  options.context = &bar;
  options.stats = &stats;
  uint64_t count;
  lap();
  taut_status status = call(wires, answer, budget, &options, &count);
  fputc('\n', stderr);
  must(status);
  printf("%" PRIu64 " %s in %s: %.2f s, %" PRIu64 " blocks read and %" PRIu64 " written\n", count,
         what, answer, lap() / 1e6, stats.blocks_read, stats.blocks_written);
  free(answer);
}

int main(int argc, char **argv) {
  if (argc < 2 || argc > 4) {
    fprintf(stderr, "usage: layout WIRES [MIB [COUNT]]\n");
    return 2;
  }
  size_t budget = (size_t)(argc > 2 ? atol(argv[2]) : 4) << 20;
  if (argc > 3) make_layout(argv[1], atol(argv[3]));
  signal(SIGINT, interrupt);
  find("pairs", taut_external_intersections, argv[1], budget);
  find("nets", taut_external_nets, argv[1], budget);
  return 0;
}
