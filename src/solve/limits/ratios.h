/* Sorting by worth for size, exactly. */
#pragma once

#include "base/numbers.h"

typedef struct {
  sf_wide worth; /* zero or more */
  int64_t size;  /* positive */
  int32_t item;
} sf_ratio;

/* Descending, and then by item. */
void sf_sort_ratios(sf_ratio *ratios, int32_t count);
