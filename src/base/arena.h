/* Allocations that are released together. A failure is remembered, so a function can make all of
 * its arrays and then test `failed` once. A zeroed arena is ready to use. */
#pragma once

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* An account that several arenas, on any threads, draw from. */
typedef struct {
  atomic_size_t used;
  size_t limit;
  atomic_bool exceeded; /* a request was refused for passing `limit` */
  atomic_bool starved;  /* the system refused a request */
} sf_memory;

typedef struct {
  struct sf_block *blocks;
  sf_memory *memory; /* NULL: no limit */
  bool failed;
} sf_arena;

/* NULL on failure. A count of zero still gives a pointer. */
void *sf_arena_alloc(sf_arena *arena, int64_t count, size_t size, bool zeroed);

/* Like realloc, for NULL or a pointer of this arena; on failure the old block stays valid. */
void *sf_arena_resize(sf_arena *arena, void *items, int64_t count, size_t size);

/* Makes room for `count` items in the array that `address` points to, growing geometrically. */
bool sf_arena_reserve(sf_arena *arena, void *address, int64_t *capacity, int64_t count,
                      size_t size);

/* Releases one allocation early; accepts NULL. */
void sf_arena_release(sf_arena *arena, void *items);

/* Releases everything, and leaves the arena ready to use. */
void sf_arena_free(sf_arena *arena);

#define SF_NEW(arena, type, count)                                                                 \
  ((type *)sf_arena_alloc(arena, (int64_t)(count), sizeof(type), true))
#define SF_NEW_RAW(arena, type, count)                                                             \
  ((type *)sf_arena_alloc(arena, (int64_t)(count), sizeof(type), false))
#define SF_RESERVE(arena, array, capacity, count)                                                  \
  ((count) <= (capacity) || sf_arena_reserve(arena, &(array), &(capacity), count, sizeof *(array)))
