// What the examples share: stopping at an error, a clock, files, and answers of unknown size.
#ifndef TAUT_EXAMPLE_H
#define TAUT_EXAMPLE_H

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include <taut.h>

// Ends the program with the library's message unless the call worked.
static inline void must(taut_status status) {
  if (status != TAUT_OK) {
    fprintf(stderr, "%s: %s\n", taut_status_name(status), taut_error_message());
    exit(1);
  }
}

// The same for the C library.
static inline void must_have(int worked, const char *what) {
  if (!worked) {
    perror(what);
    exit(1);
  }
}

static inline void *resized(void *block, size_t bytes) {
  block = realloc(block, bytes ? bytes : 1);
  must_have(block != NULL, "realloc");
  return block;
}

// Memory for the answer of a call that was given (NULL, 0, count). The caller frees it.
static inline void *room_for(taut_status status, const size_t *count, size_t item_size) {
  if (status != TAUT_ERR_BUFFER_TOO_SMALL) must(status);
  return resized(NULL, *count * item_size);
}

// Microseconds since the last call.
static inline double lap(void) {
  static struct timespec last;
  struct timespec before = last;
  timespec_get(&last, TIME_UTC);
  return (double)(last.tv_sec - before.tv_sec) * 1e6 +
         (double)(last.tv_nsec - before.tv_nsec) / 1e3;
}

// The caller frees the bytes.
static inline uint8_t *read_file(const char *name, size_t *size) {
  FILE *file = fopen(name, "rb");
  must_have(file != NULL, name);
  uint8_t *bytes = NULL;
  *size = 0;
  for (size_t room = 1 << 16; !feof(file); room *= 2) {
    bytes = resized(bytes, room);
    *size += fread(bytes + *size, 1, room - *size, file);
    must_have(!ferror(file), name);
  }
  fclose(file);
  return bytes;
}

// A file is written under another name and then renamed, so a failure leaves the old one whole.
typedef struct {
  FILE *file;
  const char *name;
  char *draft_name;  // NULL if the file is written in place.
} output;

static inline output start_file(const char *name) {
  output out = {NULL, name, NULL};
  // A device such as /dev/stdout has nothing to lose, and must not be replaced.
  if (strncmp(name, "/dev/", 5) == 0) {
    out.file = fopen(name, "wb");
  } else {
    const size_t size = strlen(name) + sizeof ".99.tmp";
    out.draft_name = resized(NULL, size);
    // With "x", a name that is taken is refused.
    for (unsigned char number = 0; number < 100 && !out.file; number++) {
      snprintf(out.draft_name, size, "%s.%d.tmp", name, number);
      out.file = fopen(out.draft_name, "wbx");
    }
  }
  must_have(out.file != NULL, name);
  return out;
}

static inline void finish_file(output out) {
  int worked = !ferror(out.file);
  worked = fclose(out.file) == 0 && worked;
  worked = worked && (!out.draft_name || rename(out.draft_name, out.name) == 0);
  if (!worked) {
    perror(out.name);
    if (out.draft_name) remove(out.draft_name);
  }
  free(out.draft_name);
  if (!worked) exit(1);
}

static inline void write_file(const char *name, const uint8_t *bytes, size_t size) {
  output out = start_file(name);
  fwrite(bytes, 1, size, out.file);
  finish_file(out);
}

// The caller frees the points. Guesses at the size, and asks again if that was too small.
static inline taut_point *find_route(const taut_map *map, taut_point from, taut_point to,
                                     const taut_route_options *options, size_t *count) {
  double length;
  taut_point *path = NULL;
  taut_status status;
  *count = 256;
  do {
    path = resized(path, *count * sizeof *path);
    status = taut_map_route(map, from, to, options, path, *count, count, &length);
  } while (status == TAUT_ERR_BUFFER_TOO_SMALL);
  must(status);
  return path;
}

// With the default options, a route is the shortest path.
static inline taut_point *find_path(const taut_map *map, taut_point from, taut_point to,
                                    size_t *count) {
  return find_route(map, from, to, NULL, count);
}

static inline void write_svg(const taut_map *map, const taut_svg_options *options,
                             const char *name) {
  size_t size;
  uint8_t *picture = room_for(taut_map_write_svg(map, options, NULL, 0, &size), &size, 1);
  must(taut_map_write_svg(map, options, picture, size, &size));
  write_file(name, picture, size);
  free(picture);
}

#endif
