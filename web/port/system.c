/* src/base/system for a browser's worker: one thread, and no files but the zones built in. */
#include "base/system/clock.h"
#include "base/system/files.h"
#include "base/system/resources.h"
#include "base/system/threads.h"
#include "port/host.h"

#include <stdlib.h>

double sf_now(void) {
  return host_now();
}

/* libc's own would ask the host for an environment. */
char *getenv(const char *name) {
  (void)name;
  return NULL;
}

/* Debian builds the compiler's runtime with a stack protector, which its wasi-libc lacks. */
uintptr_t __stack_chk_guard = 0x5107F17;

void __stack_chk_fail(void) {
  __builtin_trap();
}

sf_file sf_read_file(const char *path, int64_t most_bytes, bool may_wait, sf_arena *arena) {
  (void)may_wait;
  const int32_t size = path ? host_file(path, NULL) : -1;
  if (size < 0)
    return (sf_file){.outcome = SF_FILE_MISSING, .cause = "a page cannot open files by name"};
  if (size > most_bytes)
    return (sf_file){.outcome = SF_FILE_TOO_LARGE};
  char *bytes = SF_NEW(arena, char, size + 1);
  if (!bytes)
    return (sf_file){.outcome = SF_FILE_NO_MEMORY};
  return (sf_file){.outcome = SF_FILE_READ, .bytes = bytes, .size = host_file(path, bytes)};
}

/* The module's memory grows to 2 GiB at most, and the heap's holes need their part. */
sf_resources sf_usable_resources(void) {
  return (sf_resources){.cores = 1, .bytes = (int64_t)3 << 29};
}

void sf_threads_open(sf_threads *threads, int32_t size, void (*waiting)(void *), void *context) {
  *threads = (sf_threads){.size = size < SF_MAX_THREADS ? size : SF_MAX_THREADS,
                          .waiting = waiting,
                          .context = context};
}

void sf_threads_close(sf_threads *threads) {
  (void)threads;
}

bool sf_threads_is_owner(const sf_threads *threads) {
  (void)threads;
  return true;
}

void sf_threads_run(sf_threads *threads, int32_t count, void (*task)(void *, int32_t index),
                    void *context) {
  (void)threads;
  for (int32_t index = 0; index < count; index++)
    task(context, index);
}
