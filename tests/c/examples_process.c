// An example that fails to save leaves the old file as it was.
#define _POSIX_C_SOURCE 200809L

#include <signal.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "../../c_examples/example.h"

static int holds(const char *name, const char *expected) {
  size_t size;
  uint8_t *bytes = read_file(name, &size);
  const int is_right = size == strlen(expected) && memcmp(bytes, expected, size) == 0;
  free(bytes);
  return is_right;
}

int main(void) {
  write_file("plan.0.tmp", (const uint8_t *)"another's", 9);
  write_file("plan", (const uint8_t *)"older", 5);
  write_file("plan", (const uint8_t *)"old", 3);

  const pid_t child = fork();
  must_have(child >= 0, "fork");
  if (child == 0) {
    const struct rlimit four_bytes = {4, 4};
    signal(SIGXFSZ, SIG_IGN);
    must_have(setrlimit(RLIMIT_FSIZE, &four_bytes) == 0, "setrlimit");
    write_file("plan", (const uint8_t *)"too long", 8);
    exit(0);
  }
  int status;
  must_have(waitpid(child, &status, 0) == child, "waitpid");
  must_have(WIFEXITED(status) && WEXITSTATUS(status) == 1, "the save did not fail");
  must_have(holds("plan", "old") && holds("plan.0.tmp", "another's"), "a file was lost");
  must_have(access("plan.1.tmp", F_OK) != 0, "the draft was left behind");
  return 0;
}
