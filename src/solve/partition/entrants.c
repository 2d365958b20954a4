#include "solve/partition/entrants.h"

enum { BLOCK = SF_ENTRANT_BLOCK };

static int32_t length_of(const sf_partition *partition, int32_t column) {
  return partition->first[column + 1] - partition->first[column];
}

sf_entrants sf_entrants_new(const sf_partition *partition, const int32_t *columns, int32_t count,
                            sf_arena *arena) {
  /* Padding a block costs no more than the changes of length within it, for each column. */
  int64_t terms = 0, before = 0;
  for (int32_t at = 0; at < count; at++) {
    const int64_t length = length_of(partition, columns[at]);
    terms += length + BLOCK * SF_MAX(length - before, before - length);
    before = length;
  }
  return (sf_entrants){.columns = SF_NEW_RAW(arena, int32_t, count),
                       .reduced = SF_NEW_RAW(arena, float, count),
                       .slope = SF_NEW_RAW(arena, float, count + BLOCK),
                       .first = SF_NEW(arena, int32_t, count / BLOCK + 2),
                       .rows = SF_NEW_RAW(arena, uint16_t, terms + BLOCK * before),
                       .exact = SF_NEW_RAW(arena, int64_t, count)};
}

static void keep_cheapest(sf_entrants *entrants, int32_t room, float gap) {
  enum { GRADES = 128 };
  const float scale = GRADES / gap;
  int32_t counts[GRADES + 1] = {0}, grade = 0, kept = 0;
  for (int32_t at = 0; at < entrants->count; at++) {
    const float own = entrants->reduced[at] * scale;
    counts[own > 0 ? (int32_t)SF_MIN(own, GRADES) : 0]++;
  }
  while (grade <= GRADES && room > 0)
    room -= counts[grade++];
  if (grade > GRADES)
    return;
  for (int32_t at = 0; at < entrants->count; at++) {
    entrants->columns[kept] = entrants->columns[at];
    entrants->reduced[kept] = entrants->reduced[at];
    kept += entrants->reduced[at] * scale < (float)grade;
  }
  entrants->horizon = kept < entrants->count ? (float)grade / scale : entrants->horizon;
  entrants->count = kept;
}

void sf_pack_entrants(sf_entrants *entrants, const sf_partition *partition, int32_t room, float gap,
                      sf_budget *budget) {
  if (entrants->count > room)
    keep_cheapest(entrants, room, gap);
  const uint16_t padding = (uint16_t)partition->row_count;
  for (int32_t first = 0, block = 0; first < entrants->count; first += BLOCK, block++) {
    const int32_t *columns = entrants->columns + first,
                  count = SF_MIN(BLOCK, entrants->count - first);
    uint16_t *out = entrants->rows + entrants->first[block];
    int32_t longest = 0;
    for (int32_t at = 0; at < count; at++)
      longest = SF_MAX(longest, length_of(partition, columns[at]));
    for (int32_t at = 0; at < BLOCK; at++) {
      const int32_t length = at < count ? length_of(partition, columns[at]) : 0;
      for (int32_t term = 0; term < longest; term++)
        out[term * BLOCK + at] =
            term < length ? partition->rows[partition->first[columns[at]] + term] : padding;
    }
    entrants->first[block + 1] = entrants->first[block] + longest * BLOCK;
    budget->spent += 2 * (int64_t)longest * BLOCK;
  }
}

int64_t sf_find_slopes(sf_entrants *entrants, const float *direction, float scale) {
  const uint16_t *row = entrants->rows;
  for (int32_t block = 0; block * BLOCK < entrants->count; block++) {
    float sums[BLOCK] = {0};
    for (const uint16_t *end = entrants->rows + entrants->first[block + 1]; row < end; row += BLOCK)
      for (int32_t at = 0; at < BLOCK; at++)
        sums[at] += direction[row[at]];
    for (int32_t at = 0; at < BLOCK; at++)
      entrants->slope[block * BLOCK + at] = scale * sums[at];
  }
  return (row - entrants->rows) + 3 * (int64_t)entrants->count;
}
