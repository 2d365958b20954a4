/* Rows of text cells. A row's trailing blanks are not stored. */
#pragma once

#include <stdint.h>

#define SF_NO_COLUMN (-1)

typedef struct {
  const char *text; /* NULL: every cell is empty */
  uint32_t *offsets;
  int32_t *first; /* of each row's offsets, and one more for the end */
} sf_cells;

/* Empty for SF_NO_COLUMN. */
static inline const char *sf_cell(const sf_cells *cells, int32_t row, int32_t column) {
  if (!cells->text || column < 0 || column >= cells->first[row + 1] - cells->first[row])
    return "";
  return cells->text + cells->offsets[cells->first[row] + column];
}
