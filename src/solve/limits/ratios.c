#include "solve/limits/ratios.h"

#include <stdlib.h>

/* By continued fractions, since the cross products could overflow. */
static int compare_ratios(const void *one, const void *other) {
  const sf_ratio *first = one, *second = other;
  sf_wide a = first->worth, b = first->size, c = second->worth, d = second->size;
  for (int sign = 1;; sign = -sign) {
    const sf_wide rest = a % b, other_rest = c % d;
    if (a / b != c / d)
      return a / b > c / d ? -sign : sign;
    if (rest == 0 || other_rest == 0)
      return rest == other_rest ? first->item - second->item : rest > 0 ? -sign : sign;
    a = b;
    b = rest;
    c = d;
    d = other_rest;
  }
}

void sf_sort_ratios(sf_ratio *ratios, int32_t count) {
  qsort(ratios, (size_t)count, sizeof *ratios, compare_ratios);
}
