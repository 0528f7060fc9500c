// Calls on files in child processes that are killed, run out of disk, or may not write.
#define _XOPEN_SOURCE 700
#include "check.h"

#ifdef _WIN32
int main(void) { return puts("skipped: this test needs fork") < 0; }
#else

#include <dirent.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

enum { BUDGET = 4 << 20, CROSSES = 100000, NOBODY = 65534 };

static taut_external_options options;
static uint64_t pairs;

static taut_status run(size_t budget) {
  return taut_external_intersections("wires", "out/pairs", budget, &options, &pairs);
}

static int files_in(const char *name) {
  int count = -2;  // for . and ..
  DIR *folder = opendir(name);
  CHECK(folder != NULL);
  while (readdir(folder)) count++;
  closedir(folder);
  return count;
}

// Runs `act` in a child, once with no output and once with an old one, and finds nothing changed.
static void in_child(void (*act)(double), double argument, int fatal_signal) {
  for (int has_old = 0; has_old < 2; has_old++) {
    FILE *old = has_old ? fopen("out/pairs", "w") : NULL;
    CHECK(!has_old || (old && fputs("old", old) >= 0 && fclose(old) == 0));
    int status;
    pid_t child = fork();
    if (child == 0) {
      act(argument);
      _exit(0);
    }
    CHECK(child > 0 && waitpid(child, &status, 0) == child);
    CHECK(fatal_signal ? WIFSIGNALED(status) && WTERMSIG(status) == fatal_signal : status == 0);
    CHECK(files_in("scratch") == 0 && files_in("out") == has_old);
    struct stat kept;
    CHECK(!has_old || (stat("out/pairs", &kept) == 0 && kept.st_size == 3 && !remove("out/pairs")));
  }
}

static int32_t die(void *when, double done) { return done >= *(double *)when && raise(SIGKILL); }

static void killed(double when) {
  options.progress = die;
  options.context = &when;
  run(BUDGET);
}

static void with_a_full_disk(double bytes) {
  struct rlimit limit = {(rlim_t)bytes, (rlim_t)bytes};
  CHECK(signal(SIGXFSZ, SIG_IGN) != SIG_ERR && setrlimit(RLIMIT_FSIZE, &limit) == 0);
  REFUSED(run(BUDGET), DISK_FULL, "scratch file in scratch");
  if (bytes < 16 * CROSSES) REFUSED(run(16 * BUDGET), DISK_FULL, "write out/pairs");
}

// The superuser may write anywhere, so the child gives that up.
static void without_permission(void) {
  if (geteuid() == 0 && setuid(NOBODY) != 0) return;
  REFUSED(run(BUDGET), IO, "cannot write out/pairs: Permission denied");
}

int main(void) {
  umask(022);
  mkdir("scratch", 0755);
  mkdir("out", 0755);
  CHECK(chmod("out", 0755) == 0);
  FILE *wires = fopen("wires", "wb");
  CHECK(wires != NULL);
  for (int cross = 0; cross < CROSSES; cross++) {
    double x = 3.0 * cross, y = cross % 1000, ends[] = {x - 1, y, x + 1, y, x, y - 1, x, y + 1};
    CHECK(fwrite(ends, sizeof ends, 1, wires) == 1);
  }
  CHECK(fclose(wires) == 0);

  taut_external_stats stats;
  OK(taut_external_options_init(&options, sizeof options));
  options.scratch_folder = "scratch";
  options.stats = &stats;
  OK(run(BUDGET));
  CHECK(pairs == CROSSES && stats.scratch_bytes >= 64 * CROSSES && remove("out/pairs") == 0);

  for (int quarters = 1; quarters <= 4; quarters++) in_child(killed, quarters / 4.0, SIGKILL);
  in_child(with_a_full_disk, 16 * CROSSES - 1, 0);
  in_child(with_a_full_disk, (double)stats.scratch_bytes - 1, 0);

  FILE *old = fopen("out/pairs", "w");
  CHECK(old && fclose(old) == 0);
  // A protected file in an open folder, and then a protected folder.
  for (int is_folder = 0; is_folder < 2; is_folder++) {
    CHECK(is_folder ? remove("out/pairs") == 0 : chmod("out/pairs", 0444) == 0);
    CHECK(chmod("out", is_folder ? 0555 : 0777) == 0);
    int status;
    if (fork() == 0) {
      without_permission();
      _exit(0);
    }
    CHECK(wait(&status) > 0 && status == 0 && files_in("out") == !is_folder);
  }
  CHECK(chmod("out", 0755) == 0 && remove("wires") == 0);
  return 0;
}

#endif
