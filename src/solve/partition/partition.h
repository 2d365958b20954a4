/* Set partitioning: choose columns, at least cost, so that each row is covered as often as it
 * demands. No two columns have the same rows, and each has at least one. A column with several has
 * one whose demand is 1. */
#pragma once

#include <stdint.h>

/* With these, a reduced cost fits in 64 bits. */
enum { SF_PARTITION_ROWS = 2048, SF_PARTITION_COST_BITS = 44 };

/* It is solved soonest with the columns in order of length. */
typedef struct {
  int32_t row_count, column_count;
  int32_t *demand; /* of each row; not negative */
  int32_t *first;  /* of each column in `rows`, and one more entry */
  uint16_t *rows;
  int64_t *cost; /* not negative */
} sf_partition;

typedef struct {
  const uint16_t *first, *end;
} sf_covered_rows;

static inline sf_covered_rows sf_rows_covered_by(const sf_partition *partition, int32_t column) {
  return (sf_covered_rows){partition->rows + partition->first[column],
                           partition->rows + partition->first[column + 1]};
}
