/* Which line of a table is its header, and what its columns are called. `known` is as for
 * sf_table_read. */
#pragma once

#include "read/csv.h"
#include "read/table.h"

/* A cursor at the line, and with the delimiter, that shows the most known names. */
sf_csv sf_find_header(const sf_text *text, const slotfit_options *options,
                      const char *const *known);

/* The entry of `known` that a name matches, or NULL. */
const char *sf_known_name(const char *name, const char *const *known);

/* Fills the table's names from its headers and --column. */
slotfit_code sf_name_columns(sf_table *table, const slotfit_options *options,
                             const char *const *known, slotfit_error *error);

/* The known name that `name` looks like a slip for, or NULL. */
const char *sf_near_miss(const char *name, const char *const *known);
