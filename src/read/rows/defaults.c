#include "read/rows/defaults.h"

#include "read/header.h"
#include "read/rules/columns.h"
#include "read/sheets.h"

#include <string.h>

static slotfit_code make_room(sf_reader *reader, sf_sheet *sheet) {
  sf_table *table = &sheet->table;
  sf_arena *scratch = &reader->draft.scratch;
  const size_t count = (size_t)table->column_count;
  const size_t room = count + (size_t)reader->options->default_count;
  const char **headers = SF_NEW(scratch, const char *, room);
  const char **names = SF_NEW(scratch, const char *, room);
  uint8_t *origins = SF_NEW(scratch, uint8_t, room);
  table->defaults = SF_NEW(scratch, const char *, room);
  if (scratch->failed)
    return sf_fail_memory(reader->error);
  table->headers = memcpy(headers, table->headers, count * sizeof *headers);
  table->names = memcpy(names, table->names, count * sizeof *names);
  table->origins = memcpy(origins, table->origins, count);
  return SLOTFIT_OK;
}

static int32_t add_column(sf_table *table, const char *header, const char *name) {
  const int32_t column = table->column_count++;
  table->added_count++;
  table->headers[column] = header;
  table->names[column] = name;
  table->origins[column] = SF_ADDED;
  return column;
}

/* The start or the end may lie under any name, or in two columns, so its default stands by itself.
 * Cells such as NULL must then count as blank wherever that side is kept. */
static void set_fallback(sf_sheet *sheet, int32_t side, const char *value) {
  sf_table *table = &sheet->table;
  for (int32_t column = 0; column < table->column_count; column++) {
    const sf_time_name name = sf_time_name_of(table->names[column], NULL);
    if (!table->defaults[column] && (name.role == SF_NAMES_SIDE || name.role == SF_NAMES_TIME))
      table->defaults[column] = "";
  }
  if (value && sheet->fallbacks[side] == SF_NO_COLUMN)
    sheet->fallbacks[side] = add_column(table, side == SF_START ? "start" : "end", "");
  if (value)
    table->defaults[sheet->fallbacks[side]] = value;
}

/* A column by the name that slotfit knows, or else one that is read by its own header. */
static int32_t find_column(const sf_table *table, const char *name) {
  for (int32_t column = 0; column < table->column_count; column++)
    if (sf_same_header(table->names[column], name))
      return column;
  for (int32_t column = 0; column < table->column_count; column++)
    if (table->origins[column] == SF_MAPPED && sf_same_header(table->headers[column], name))
      return column;
  return SF_NO_COLUMN;
}

static bool apply(sf_sheet *sheet, const sf_default *given) {
  sf_table *table = &sheet->table;
  const char *name = sf_name_in(sheet->kind, given->name);
  const sf_rule_column rule = name ? sf_rule_named(sheet->kind, name) : SF_RULE_COLUMNS;
  if (rule != SF_RULE_COLUMNS) {
    if (sheet->rules[rule] == SF_NO_COLUMN)
      sheet->rules[rule] = add_column(table, name, name);
    sheet->asked_rules |= 1U << rule;
    table->defaults[sheet->rules[rule]] = given->value;
    return true;
  }
  int32_t column = find_column(table, name ? name : given->name);
  if (!name && column != SF_NO_COLUMN &&
      (table->origins[column] == SF_MAPPED || sf_time_name_of(given->name, NULL).role))
    name = table->names[column];
  if (!name)
    return false;
  const bool is_start = sf_same_words(name, "start");
  if (is_start || sf_same_words(name, "end") || sf_same_words(name, "deadline")) {
    set_fallback(sheet, is_start ? SF_START : SF_END, given->value);
    return true;
  }
  if (sf_same_words(name, "duration"))
    set_fallback(sheet, SF_END, NULL);
  if (column == SF_NO_COLUMN)
    column = add_column(table, name, name);
  table->defaults[column] = given->value;
  return true;
}

slotfit_code sf_apply_defaults(sf_reader *reader) {
  const slotfit_options *options = reader->options;
  for (sf_sheet *sheet = reader->sheets; sheet < reader->sheets + SF_SHEETS; sheet++) {
    sheet->fallbacks[SF_START] = sheet->fallbacks[SF_END] = SF_NO_COLUMN;
    if (sheet->kind && options->default_count > 0)
      SF_TRY(make_room(reader, sheet));
  }
  for (int32_t at = 0; at < options->default_count; at++) {
    const sf_default *given = &options->defaults[at];
    /* A blank has a meaning among machines, so what is meant for jobs leaves them alone. */
    const bool of_jobs = reader->jobs.kind && apply(&reader->jobs, given);
    const bool of_machines = !of_jobs && reader->machines.kind && apply(&reader->machines, given);
    const bool is_end = sf_same_words(given->name, "end") || sf_same_words(given->name, "start");
    const bool of_closures =
        (!of_jobs || is_end) && reader->closures.kind && apply(&reader->closures, given);
    if (!of_jobs && !of_machines && !of_closures &&
        !(reader->travel.kind && apply(&reader->travel, given)))
      return sf_fail(reader->error, SLOTFIT_ERROR_USAGE,
                     "--default %s=%s: none of these tables takes a column of that name; %s",
                     SF_EXCERPT(given->name), SF_EXCERPT(given->value),
                     sf_is_machine_column(given->name)
                         ? "it needs a table of machines, in which one row with an id and a count "
                           "will do"
                         : "write the standard name first, as in --default duration=45m");
  }
  return SLOTFIT_OK;
}
