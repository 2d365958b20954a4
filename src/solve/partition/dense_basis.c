#include "solve/partition/dense_basis.h"

#include "solve/lagrangian/kernels/dispatch.h"

#include <math.h>
#include <string.h>

/* So many sums are kept apart, which lets the compiler use vectors without reordering them. */
enum { SUMS = 16 };

/* An entry of a column under the first is rounding error, and one under the second is no pivot. */
static const float NOISE = 3e-5F, LEAST_PIVOT = 1e-3F;

SF_INLINE float total_of(const float *sums) {
  float total = 0;
  for (int32_t at = 0; at < SUMS / 4; at++)
    total += (sums[at] + sums[at + 4]) + (sums[at + 8] + sums[at + 12]);
  return total;
}

SF_INLINE float subtract_row(float *restrict row, const float *restrict other, float times,
                             int32_t count) {
  float sums[SUMS] = {0};
  for (const float *end = row + count; row < end; row += SUMS, other += SUMS)
    for (int32_t at = 0; at < SUMS; at++) {
      row[at] -= times * other[at];
      sums[at] += row[at] * row[at];
    }
  return total_of(sums);
}

static float subtract_narrow(float *restrict row, const float *restrict other, float times,
                             int32_t count) {
  return subtract_row(row, other, times, count);
}

SF_WIDE_VECTORS static float subtract_wide(float *restrict row, const float *restrict other,
                                           float times, int32_t count) {
  return subtract_row(row, other, times, count);
}

sf_dense_basis sf_dense_basis_new(const sf_partition *partition, sf_simd simd, sf_arena *arena) {
  const int32_t rows = partition->row_count;
  /* Rows are an odd number of whole cache lines, so that a column is spread over the cache. */
  const int32_t stride = ((rows / SUMS + 1) | 1) * SUMS;
  float *block = SF_NEW_RAW(arena, float, (int64_t)stride *rows + SUMS);
  return (sf_dense_basis){.partition = partition,
                          .subtract = sf_has_wide_vectors(simd) ? subtract_wide : subtract_narrow,
                          .stride = stride,
                          .inverse =
                              block ? block + SUMS - (uintptr_t)block / sizeof *block % SUMS : NULL,
                          .value = SF_NEW_RAW(arena, float, rows),
                          .norm = SF_NEW_RAW(arena, float, rows),
                          .basic = SF_NEW_RAW(arena, int32_t, rows),
                          .is_barred = SF_NEW_RAW(arena, bool, rows)};
}

void sf_dense_basis_copy(sf_dense_basis *to, const sf_dense_basis *from, sf_budget *budget) {
  const size_t rows = (size_t)from->partition->row_count;
  memcpy(to->inverse, from->inverse, rows * (size_t)from->stride * sizeof *to->inverse);
  memcpy(to->value, from->value, rows * sizeof *to->value);
  memcpy(to->norm, from->norm, rows * sizeof *to->norm);
  memcpy(to->basic, from->basic, rows * sizeof *to->basic);
  memcpy(to->is_barred, from->is_barred, rows * sizeof *to->is_barred);
  budget->spent += (int64_t)rows * from->stride / 2;
}

int64_t sf_dense_pivot(sf_dense_basis *basis, int32_t place, int32_t column) {
  const sf_covered_rows rows = sf_rows_covered_by(basis->partition, column);
  const int32_t places = basis->partition->row_count;
  float *own = sf_inverse_row(basis, place), entries[SF_PARTITION_ROWS];
  for (int32_t other = 0; other < places; other++)
    entries[other] = sf_dense_entry(basis, other, rows);
  const float scale = 1 / sf_dense_entry(basis, place, rows);
  for (int32_t row = 0; row < places; row++)
    own[row] *= scale;
  basis->norm[place] *= scale * scale;
  basis->value[place] *= scale;
  basis->basic[place] = column;
  basis->is_barred[place] = false;
  int64_t work = 2 * (rows.end - rows.first + 2) * places;
  for (int32_t other = 0; other < places; other++)
    if (other != place && fabsf(entries[other]) > NOISE) {
      basis->norm[other] =
          basis->subtract(sf_inverse_row(basis, other), own, entries[other], basis->stride);
      basis->value[other] -= entries[other] * basis->value[place];
      work += basis->stride / 2;
    }
  return work;
}

/* The column that is still out and has the row in which fewest of those meet. Taking it first keeps
 * the inverse sparse for longest. */
static int32_t loneliest(const sf_partition *partition, const int32_t *columns, int32_t count,
                         const int32_t *meeting) {
  int32_t best = 0, fewest = INT32_MAX;
  for (int32_t at = 0; at < count && fewest > 1; at++) {
    const sf_covered_rows rows = sf_rows_covered_by(partition, columns[at]);
    for (const uint16_t *row = rows.first; row < rows.end; row++)
      if (meeting[*row] > 0 && meeting[*row] < fewest) {
        fewest = meeting[*row];
        best = at;
      }
  }
  return best;
}

/* Of the places that are open, one with a large entry and then with few columns still to come. */
static int32_t place_for(const sf_dense_basis *basis, int32_t column, const int32_t *meeting) {
  const sf_covered_rows rows = sf_rows_covered_by(basis->partition, column);
  int32_t best = -1;
  float best_merit = 0;
  for (int32_t place = 0; place < basis->partition->row_count; place++) {
    const float size = meeting[place] >= 0 ? fabsf(sf_dense_entry(basis, place, rows)) : 0;
    if (size > LEAST_PIVOT && size > best_merit * (float)(1 + meeting[place])) {
      best_merit = size / (float)(1 + meeting[place]);
      best = place;
    }
  }
  return best;
}

static void count_rows(const sf_partition *partition, int32_t column, int32_t change,
                       int32_t *meeting) {
  const sf_covered_rows rows = sf_rows_covered_by(partition, column);
  for (const uint16_t *row = rows.first; row < rows.end; row++)
    meeting[*row] += meeting[*row] >= 0 ? change : 0;
}

bool sf_dense_basis_load(sf_dense_basis *basis, const int32_t *basic, sf_budget *budget) {
  const sf_partition *partition = basis->partition;
  const int32_t places = partition->row_count;
  int32_t columns[SF_PARTITION_ROWS], count = 0;
  int32_t meeting[SF_PARTITION_ROWS] = {0}; /* columns to come in each row; -1 once it is closed */
  memset(basis->inverse, 0, (size_t)places * (size_t)basis->stride * sizeof *basis->inverse);
  for (int32_t row = 0; row < places; row++) {
    sf_inverse_row(basis, row)[row] = basis->norm[row] = 1;
    basis->value[row] = (float)partition->demand[row];
    basis->basic[row] = sf_artificial(row);
    basis->is_barred[row] = true;
    if (basic && basic[row] < 0)
      meeting[sf_artificial(basic[row])] = -1;
    else if (basic)
      count_rows(partition, columns[count++] = basic[row], 1, meeting);
  }
  int64_t work = (int64_t)places * basis->stride;
  while (sf_spend_through(budget, work) && count > 0) {
    const int32_t at = loneliest(partition, columns, count, meeting), column = columns[at];
    columns[at] = columns[--count];
    count_rows(partition, column, -1, meeting);
    const int32_t place = place_for(basis, column, meeting);
    work = 10 * (int64_t)places;
    if (place >= 0) {
      work += sf_dense_pivot(basis, place, column);
      meeting[place] = -1;
    }
  }
  return !sf_is_called_off(budget);
}

void sf_refine_values(sf_dense_basis *basis, sf_budget *budget) {
  const sf_partition *partition = basis->partition;
  float lacking[SF_MOST_STRIDE] = {0};
  for (int32_t row = 0; row < partition->row_count; row++)
    lacking[row] = (float)partition->demand[row];
  for (int32_t place = 0; place < partition->row_count; place++) {
    if (basis->basic[place] < 0) {
      lacking[sf_artificial(basis->basic[place])] -= basis->value[place];
      continue;
    }
    const sf_covered_rows rows = sf_rows_covered_by(partition, basis->basic[place]);
    for (const uint16_t *row = rows.first; row < rows.end; row++)
      lacking[*row] -= basis->value[place];
  }
  for (int32_t place = 0; place < partition->row_count; place++) {
    const float *inverse = sf_inverse_row(basis, place);
    float sums[SUMS] = {0};
    for (int32_t row = 0; row < basis->stride; row += SUMS)
      for (int32_t at = 0; at < SUMS; at++)
        sums[at] += inverse[row + at] * lacking[row + at];
    basis->value[place] += total_of(sums);
  }
  budget->spent += (int64_t)partition->row_count * basis->stride / 3;
}
