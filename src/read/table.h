/* A CSV or TSV file as trimmed cells under a header. Empty rows and any title are left out. */
#pragma once

#include "base/cells.h"
#include "model/options.h"
#include "read/source.h"

typedef struct {
  sf_text text; /* the cells, each ended by a NUL */
  char delimiter;
  int32_t row_count, column_count;
  const char *const *known;
  const char **headers; /* as written */
  const char **names;   /* the headers after --column; empty for one that a mapping displaced */
  sf_cells cells;
  int32_t *lines; /* where each row starts */
  int32_t header_line;
  int32_t title_line;  /* the first line of text above the header, or 0 */
  int32_t uneven_line; /* the first row with more or fewer cells than the header, or 0 */
} sf_table;

/* `known` lists the names of the columns that the caller understands and ends with NULL; a name
 * that ends in ':' is a prefix. They show which line is the header, and none may head two columns.
 * `options` may be NULL. All memory belongs to `arena`; the source's name is borrowed. */
slotfit_code sf_table_read(const slotfit_source *source, const slotfit_options *options,
                           const char *const *known, sf_arena *arena, sf_table *table,
                           slotfit_error *error);

/* The same for text that has been read already, which it cuts up in place. */
slotfit_code sf_table_parse(const sf_text *text, const slotfit_options *options,
                            const char *const *known, sf_arena *arena, sf_table *table,
                            slotfit_error *error);

/* Without regard to case or spaces; SF_NO_COLUMN if there is none. */
int32_t sf_table_column(const sf_table *table, const char *name);

/* The same, but a missing column is an error that names the cure. */
slotfit_code sf_table_require(const sf_table *table, const char *name, int32_t *column,
                              slotfit_error *error);

/* Rows count from 0 below the header. Empty for SF_NO_COLUMN. */
static inline const char *sf_table_cell(const sf_table *table, int32_t row, int32_t column) {
  return sf_cell(&table->cells, row, column);
}

static inline int32_t sf_table_line(const sf_table *table, int32_t row) {
  return row < 0 ? table->header_line : table->lines[row];
}

#define SF_HEADER_ROW (-1)

/* An input error at a cell. `row` may be SF_HEADER_ROW, and `column` SF_NO_COLUMN. */
#define SF_FAIL_CELL(error, table, row, column, ...)                                               \
  sf_fail_at(error, (table)->text.name, sf_table_line(table, row), (column) + 1, __VA_ARGS__)
