/* An array of indexes that all start as -1, for "none". */
#pragma once

#include "base/arena.h"

#include <string.h>

/* NULL without memory. */
static inline int32_t *sf_new_blanks(sf_arena *arena, int32_t count) {
  int32_t *items = SF_NEW_RAW(arena, int32_t, count);
  return items ? (int32_t *)memset(items, -1, (size_t)count * sizeof *items) : NULL;
}
