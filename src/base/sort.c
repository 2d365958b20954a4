#include "base/sort.h"

#include "base/numbers.h"

#include <string.h>

enum { DIGIT_BITS = 8, DIGITS = 1 << DIGIT_BITS, SHORT_RUN = 40 };

static void sort_by_insertion(sf_keyed *entries, int64_t count) {
  for (int64_t i = 1; i < count; i++) {
    const sf_keyed entry = entries[i];
    int64_t at = i;
    for (; at > 0 && entries[at - 1].key > entry.key; at--)
      entries[at] = entries[at - 1];
    entries[at] = entry;
  }
}

void sf_sort_keyed(sf_keyed *entries, sf_keyed *scratch, int64_t count) {
  if (count <= SHORT_RUN) {
    sort_by_insertion(entries, count);
    return;
  }
  int64_t least = entries[0].key;
  for (int64_t i = 1; i < count; i++)
    least = SF_MIN(least, entries[i].key);
  uint64_t varying = 0;
  for (int64_t i = 0; i < count; i++)
    varying |= (uint64_t)entries[i].key - (uint64_t)least;

  sf_keyed *from = entries;
  sf_keyed *to = scratch;
  for (int shift = 0; shift < 64; shift += DIGIT_BITS) {
    if ((varying >> shift) % DIGITS == 0)
      continue;
    int64_t place[DIGITS + 1] = {0};
    for (int64_t i = 0; i < count; i++)
      place[(((uint64_t)from[i].key - (uint64_t)least) >> shift) % DIGITS + 1]++;
    for (int digit = 1; digit < DIGITS; digit++)
      place[digit] += place[digit - 1];
    for (int64_t i = 0; i < count; i++)
      to[place[(((uint64_t)from[i].key - (uint64_t)least) >> shift) % DIGITS]++] = from[i];
    sf_keyed *sorted = to;
    to = from;
    from = sorted;
  }
  if (from != entries)
    memcpy(entries, from, (size_t)count * sizeof *entries);
}
