/* Which line of a table is its header, and what its columns are called. `known` is as for
 * sf_table_read. */
#pragma once

#include "read/csv.h"
#include "read/table.h"

/* A square of travel shows itself by a row, among so many, for a place that heads a column. */
#define SF_SQUARE_ROWS_TRIED 100

/* A cursor at the line, and with the delimiter, that shows the most known names; or, if travel has
 * fewer than two, at the header of its square. */
sf_csv sf_find_header(const sf_text *text, const slotfit_options *options,
                      const char *const *known);

/* The entry of `known` that a name matches, or NULL. */
const char *sf_known_name(const char *name, const char *const *known);

/* Whether --column may give this name: a known one or, beside `start`, one such as `date`. */
bool sf_takes_name(const char *const *known, const char *name);

/* Equal but for letter case, spaces, hyphens and underscores. */
bool sf_same_header(const char *a, const char *b);

/* The column headed `name` and then a unit, such as "Duration (min)"; or SF_NO_COLUMN. */
int32_t sf_column_with_unit(const sf_table *table, const char *name);

/* Fills the table's names from its headers and --column. */
slotfit_code sf_name_columns(sf_table *table, const slotfit_options *options,
                             const char *const *known, slotfit_error *error);

/* The known name that `name` looks like a slip for, or NULL. */
const char *sf_near_miss(const char *name, const char *const *known);
