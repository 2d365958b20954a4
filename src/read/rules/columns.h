/* Finding the columns of rules. A table may have had such a header before it meant anything, so
 * these columns are still carried, and one that cannot be read is given up with a warning, unless a
 * flag asks for it. */
#pragma once

#include "read/reader.h"

/* The rule of this name that such a table takes, or SF_RULE_COLUMNS. */
sf_rule_column sf_rule_named(const sf_sheet_kind *kind, const char *name);

/* Fills the sheet's `rules`, and marks in `used` the mappings that found their column. */
void sf_find_rule_columns(sf_reader *reader, sf_sheet *sheet, bool *used);

static inline bool sf_is_place_rule(sf_rule_column rule) {
  return rule >= SF_START_PLACE_COLUMN && rule <= SF_PLACE_COLUMN;
}

/* Whether the sheet has the column, and it is to be read. Places count only under travel. */
bool sf_reads_rule(const sf_reader *reader, const sf_sheet *sheet, sf_rule_column rule);

/* The first rule that a column is headed or named for, or SF_RULE_COLUMNS. */
sf_rule_column sf_rule_in(const sf_sheet *sheet, int32_t column);

/* Except among places, a dash or a word such as NULL is as good as a blank. So is an infinite
 * limit.
 */
bool sf_states_rule(const char *cell, sf_rule_column rule);

/* A step over the whole of the column at `header`. */
typedef slotfit_code (*sf_rule_step)(sf_reader *reader, sf_place header, sf_rule_column rule,
                                     void *context);

/* Takes the step for each rule that is read. After a fault, the column may no longer be. */
slotfit_code sf_each_rule(sf_reader *reader, sf_sheet *sheet, sf_rule_step step, void *context);
