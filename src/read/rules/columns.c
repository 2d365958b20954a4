#include "read/rules/columns.h"

#include "read/duration.h"
#include "read/header.h"
#include "read/sheets.h"

#include <string.h>

sf_rule_column sf_rule_named(const sf_sheet_kind *kind, const char *name) {
  for (sf_rule_column rule = kind->first_rule; rule < kind->end_rule; rule++)
    if (sf_same_header(name, sf_rule_name(rule)))
      return rule;
  return SF_RULE_COLUMNS;
}

/* A header matches loosely only if none matches but for case and spaces. */
static int32_t column_headed(const sf_table *table, const char *header) {
  int32_t found = SF_NO_COLUMN;
  for (int32_t column = 0; column < table->column_count; column++) {
    if (sf_same_words(table->headers[column], header))
      return column;
    if (found == SF_NO_COLUMN && sf_same_header(table->headers[column], header))
      found = column;
  }
  return found;
}

/* The rule's name and then only a unit. In "max time/day" and "Max time (week)" that is a period.
 */
static int32_t column_with_unit(const sf_table *table, sf_rule_column rule) {
  const char *name = SF_KEYWORD(sf_rule_name(rule));
  for (int32_t column = 0; column < table->column_count; column++) {
    const char *header = table->names[column];
    const char *word = SF_KEYWORD(header);
    const char *end = header;
    if (!sf_keyword_start(word, name) || !sf_header_unit(header, &end) ||
        sf_is_among(SF_KEYWORD(end), "day week wk"))
      continue;
    const char *rest = SF_KEYWORD_TO(header, end);
    if (sf_keyword_start(rest, name) &&
        (!rest[strlen(name)] || strcmp(rest + strlen(name), "in") == 0))
      return column;
  }
  return SF_NO_COLUMN;
}

/* A column that is the id, or is mapped already, serves for both. */
static bool map_rule(sf_sheet *sheet, const sf_column_mapping *mapping) {
  sf_table *table = &sheet->table;
  const char *name = sf_name_in(sheet->kind, mapping->name);
  const sf_rule_column rule = name ? sf_rule_named(sheet->kind, name) : SF_RULE_COLUMNS;
  const int32_t column =
      rule == SF_RULE_COLUMNS ? SF_NO_COLUMN : column_headed(table, mapping->header);
  if (column == SF_NO_COLUMN)
    return false;
  sheet->rules[rule] = column;
  sheet->asked_rules |= 1U << rule;
  if (table->origins[column] != SF_MAPPED && !sf_same_words(table->names[column], "id")) {
    table->names[column] = sf_rule_name(rule);
    table->origins[column] = SF_MAPPED;
  }
  return true;
}

void sf_find_rule_columns(sf_reader *reader, sf_sheet *sheet, bool *used) {
  const sf_table *table = &sheet->table;
  const sf_sheet_kind *kind = sheet->kind;
  for (sf_rule_column rule = 0; rule < SF_RULE_COLUMNS; rule++)
    sheet->rules[rule] = SF_NO_COLUMN;
  for (int32_t at = 0; at < reader->options->column_count; at++)
    used[at] |= map_rule(sheet, &reader->options->columns[at]);
  for (int32_t column = 0; column < table->column_count; column++) {
    const sf_rule_column rule = sf_rule_named(kind, table->names[column]);
    if (rule != SF_RULE_COLUMNS && sheet->rules[rule] == SF_NO_COLUMN)
      sheet->rules[rule] = column;
  }
  for (sf_rule_column rule = kind->first_rule; rule < kind->end_rule; rule++)
    if (sheet->rules[rule] == SF_NO_COLUMN && sf_cells_of_rule(rule) == SF_LENGTH_CELLS)
      sheet->rules[rule] = column_with_unit(table, rule);
}

bool sf_reads_rule(const sf_reader *reader, const sf_sheet *sheet, sf_rule_column rule) {
  return sheet->kind && sheet->rules[rule] != SF_NO_COLUMN && !(sheet->dropped_rules >> rule & 1) &&
         (!sf_is_place_rule(rule) || reader->draft.travel_file);
}

sf_rule_column sf_rule_in(const sf_sheet *sheet, int32_t column) {
  sf_rule_column rule = 0;
  while (rule < SF_RULE_COLUMNS && sheet->rules[rule] != column)
    rule++;
  return rule;
}

bool sf_states_rule(const char *cell, sf_rule_column rule) {
  if (!*cell || sf_is_digit(*cell) || sf_is_place_rule(rule))
    return *cell != '\0';
  if (rule >= SF_FIRST_LIMIT_COLUMN && *cell != '-' &&
      (strcmp(cell, "∞") == 0 || sf_is_among(SF_KEYWORD(cell), "inf infinity unlimited nolimit")))
    return false;
  return strcmp(cell, "-") != 0 && !sf_is_null_word(cell);
}

slotfit_code sf_each_rule(sf_reader *reader, sf_sheet *sheet, sf_rule_step step, void *context) {
  slotfit_error *const error = reader->error;
  for (sf_rule_column rule = 0; rule < SF_RULE_COLUMNS; rule++) {
    if (!sf_reads_rule(reader, sheet, rule))
      continue;
    slotfit_error fault;
    reader->error = reader->draft.error = &fault;
    const slotfit_code code =
        step(reader, (sf_place){sheet, SF_HEADER_ROW, sheet->rules[rule]}, rule, context);
    reader->error = reader->draft.error = error;
    if (code == SLOTFIT_OK)
      continue;
    if (code != SLOTFIT_ERROR_INPUT || sheet->asked_rules >> rule & 1 || sf_is_place_rule(rule)) {
      if (error)
        *error = fault;
      return code;
    }
    sheet->dropped_rules |= 1U << rule;
    sf_draft_note(&reader->draft, fault.message, "; until then, the whole column has no effect");
  }
  return SLOTFIT_OK;
}
