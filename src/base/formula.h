/* Spreadsheets run a cell that starts like a formula, unless an apostrophe comes first. */
#pragma once

#include <stdbool.h>

/* Also true of such a cell behind apostrophes of its own, so that a guard can always be undone. */
bool sf_needs_guard(const char *cell);

static inline const char *sf_without_guard(const char *cell) {
  return cell + (cell[0] == '\'' && sf_needs_guard(cell + 1));
}
