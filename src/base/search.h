/* Binary search in ascending arrays. */
#pragma once

#include "base/sort.h"

/* How many are less than `limit`: the index that it has, or would have. */
static inline int32_t sf_count_below(const int32_t *ascending, int32_t count, int32_t limit) {
  int32_t low = 0;
  for (int32_t high = count; low < high;) {
    const int32_t middle = low + (high - low) / 2;
    if (ascending[middle] < limit)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

/* Likewise, by key. */
static inline int32_t sf_count_keys_below(const sf_keyed *ascending, int32_t count, int64_t limit) {
  int32_t low = 0;
  for (int32_t high = count; low < high;) {
    const int32_t middle = low + (high - low) / 2;
    if (ascending[middle].key < limit)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

/* -1 if it is not there. */
static inline int32_t sf_index_of(const int32_t *ascending, int32_t count, int32_t value) {
  const int32_t at = sf_count_below(ascending, count, value);
  return at < count && ascending[at] == value ? at : -1;
}
