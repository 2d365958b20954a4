/* Stable sorting by integer key. */
#pragma once

#include <stdint.h>

typedef struct {
  int64_t key;
  int32_t item;
} sf_keyed;

/* Ascending. `scratch` has room for `count` entries. */
void sf_sort_keyed(sf_keyed *entries, sf_keyed *scratch, int64_t count);
