// Stands in front of glibc's allocator, to count allocations and to fail one of them.
#ifndef TAUT_TESTS_ALLOCATOR_H
#define TAUT_TESTS_ALLOCATOR_H

#include "check.h"

static volatile long allocations;
// The allocation that counts this down to zero fails. Those under `least_bytes` do not count.
static volatile long fuse;
static volatile size_t least_bytes;

static inline int blows(size_t bytes) {
  allocations++;
  return bytes >= least_bytes && fuse > 0 && --fuse == 0;
}

// Makes the call again and again, failing its first allocation, then its second, and so on until it
// succeeds. After each refusal `unchanged` must hold. Adds their number to `failures`.
#define PERSIST(call, unchanged, failures)           \
  for (long failing = 1;; failing++, (failures)++) { \
    fuse = failing;                                  \
    const taut_status status = call;                 \
    const int has_blown = fuse == 0;                 \
    fuse = 0;                                        \
    if (status == TAUT_OK) break;                    \
    REFUSED(status, OUT_OF_MEMORY, "memory");        \
    CHECK(has_blown && (unchanged));                 \
  }

#ifdef __GLIBC__
#include <errno.h>

#define NEED_ALLOCATOR()

void *__libc_malloc(size_t size);
void *__libc_calloc(size_t count, size_t size);
void *__libc_realloc(void *block, size_t size);
void *__libc_memalign(size_t alignment, size_t size);

void *malloc(size_t size) { return blows(size) ? NULL : __libc_malloc(size); }
void *calloc(size_t count, size_t size) {
  return blows(count * size) ? NULL : __libc_calloc(count, size);
}
void *realloc(void *block, size_t size) { return blows(size) ? NULL : __libc_realloc(block, size); }
int posix_memalign(void **block, size_t alignment, size_t size) {
  *block = blows(size) ? NULL : __libc_memalign(alignment, size);
  return *block ? 0 : ENOMEM;
}
#else
#define NEED_ALLOCATOR() return puts("skipped: this needs glibc") < 0
#endif

#endif
