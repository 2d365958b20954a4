#include "read/sheets.h"

#include "read/header.h"
#include "read/rows/defaults.h"
#include "read/rows/filter.h"
#include "read/rows/idle.h"
#include "read/rules/columns.h"

#include <string.h>

static const sf_sheet_kind kinds[SF_SHEETS] = {
    {"jobs.",
     {"id", "start", "end", "deadline", "duration", "weight", "machines", "needs", "size",
      "required", "current", "locked", "duration:", "weight:"},
     .is_jobs = true,
     .needs_times = true,
     .end_rule = SF_BLOCKS_COLUMN},
    {"machines.",
     {"id", "count", "tags", "capacity", "cost", "buffer", "start", "end"},
     .first_rule = SF_START_PLACE_COLUMN,
     .end_rule = SF_RULE_COLUMNS},
    {"closures.", {"machine", "start", "end"}, .needs_times = true},
    {"travel.", {"from", "to", "time", "cost"}, .is_travel = true}};

const char *sf_machine_suffix(const char *name, const char *prefix) {
  const char *rest = sf_after_words(name, name + strlen(name), prefix);
  return rest ? sf_skip_spaces(rest) : NULL;
}

const char *sf_name_in(const sf_sheet_kind *kind, const char *name) {
  const char *rest = sf_machine_suffix(name, kind->qualifier);
  name = rest ? rest : name;
  return sf_takes_name(kind->known, name) || sf_rule_named(kind, name) != SF_RULE_COLUMNS ? name
                                                                                          : NULL;
}

bool sf_is_machine_column(const char *name) {
  return sf_name_in(&kinds[SF_MACHINE_TABLE], name) != NULL;
}

/* `end` and `deadline` are one column by two names; --column can choose between them. */
static slotfit_code settle_deadline(const sf_reader *reader, sf_table *table) {
  const int32_t end = sf_table_column(table, "end");
  const int32_t deadline = sf_table_column(table, "deadline");
  if (deadline == SF_NO_COLUMN)
    return SLOTFIT_OK;
  if (end != SF_NO_COLUMN) {
    const bool end_mapped =
        table->origins[end] == SF_MAPPED || table->origins[deadline] == SF_LOOSE;
    if (end_mapped == (table->origins[deadline] == SF_MAPPED || table->origins[end] == SF_LOOSE))
      return SF_FAIL_CELL(reader->error, table, SF_HEADER_ROW, deadline,
                          "\"end\" and \"deadline\" mean the same; remove one, or choose with "
                          "--column end=HEADER");
    table->names[end_mapped ? deadline : end] = "";
  }
  if (*table->names[deadline])
    table->names[deadline] = "end";
  return SLOTFIT_OK;
}

static void warn_of_file(sf_reader *reader, const sf_table *table) {
  const char *file = table->text.name;
  if (table->text.guessed_encoding)
    sf_draft_warn(&reader->draft, file, 0,
                  "the text is not UTF-8 and is read as Windows-1252; if letters come out wrong, "
                  "give --encoding");
  if (table->title_line)
    sf_draft_warn(&reader->draft, file, table->title_line,
                  "the text above the header on line %d is skipped as a title", table->header_line);
  if (table->rule_line)
    sf_draft_warn(&reader->draft, file, table->rule_line,
                  "this line only draws the table, as in Markdown; such lines are skipped, and so "
                  "is all that follows a closing fence");
  if (table->uneven_line)
    sf_draft_warn(&reader->draft, file, table->uneven_line,
                  "this row does not have the header's %d cells; check that none has slipped, as "
                  "missing ones count as blank",
                  table->column_count);
}

/* Marks in `used` the mappings that found their column here. */
static slotfit_code open_sheet(sf_reader *reader, const sf_text *text, sf_sheet *sheet,
                               bool *used) {
  const slotfit_options *options = reader->options;
  const sf_sheet_kind *kind = sheet->kind;
  sf_table *table = &sheet->table;
  slotfit_options own = {
      .columns = SF_NEW(&reader->draft.scratch, sf_column_mapping, options->column_count)};
  if (!own.columns)
    return sf_fail_memory(reader->error);
  for (int32_t at = 0; at < options->column_count; at++) {
    const char *name = sf_name_in(kind, options->columns[at].name);
    if (name)
      own.columns[own.column_count++] = (sf_column_mapping){name, options->columns[at].header};
  }
  sf_arena *arena = kind->is_jobs ? &reader->draft.model->arena : &reader->draft.scratch;
  SF_TRY(sf_table_parse(text, &own, kind->known, arena, table, reader->error));
  for (int32_t at = 0; at < options->column_count; at++) {
    const char *name = sf_name_in(kind, options->columns[at].name);
    for (int32_t column = 0; name && column < table->column_count; column++)
      used[at] |= sf_same_words(table->names[column], name) &&
                  sf_same_header(table->headers[column], options->columns[at].header);
  }
  sf_find_rule_columns(reader, sheet, used);
  if (kind->is_jobs)
    SF_TRY(settle_deadline(reader, table));
  warn_of_file(reader, table);
  sheet->guesses = true;
  sheet->date_order = options->date_order;
  /* A workbook's real numbers have points, and text such as 2,5 can show its own mark. */
  sheet->mark_is_fixed = table->text.canonical || table->text.has_doubtful_mark ||
                         options->decimal_mark != SF_MARK_FROM_FILE;
  if (sheet->mark_is_fixed || table->text.form == SF_FROM_SHEET)
    sheet->mark = !table->text.canonical && options->decimal_mark == SF_MARK_COMMA ? ',' : '.';
  return sf_drop_idle_rows(reader, sheet);
}

void sf_give_up_travel(sf_reader *reader, const slotfit_error *cause) {
  reader->travel = (sf_sheet){0};
  reader->draft.travel_file = NULL;
  sf_draft_note(&reader->draft, cause->message, "; until then, the sheet of travel has no effect");
}

static slotfit_code open_travel(sf_reader *reader, const sf_text *text, bool *used) {
  reader->draft.travel_file = text->bytes ? text->name : reader->options->travel.name;
  if (!text->bytes)
    return SLOTFIT_OK;
  slotfit_error *const error = reader->error;
  slotfit_error cause;
  reader->error = &cause;
  reader->travel.kind = &kinds[SF_TRAVEL_TABLE];
  const slotfit_code code = open_sheet(reader, text, &reader->travel, used);
  reader->error = error;
  if (code == SLOTFIT_ERROR_INPUT && !reader->options->travel.name) {
    sf_give_up_travel(reader, &cause);
    return SLOTFIT_OK;
  }
  if (code != SLOTFIT_OK && error)
    *error = cause;
  return code;
}

static slotfit_code fail_mapping(const sf_reader *reader, const sf_column_mapping *mapping) {
  bool known = false;
  for (int32_t at = 0; at < SF_SHEETS; at++)
    known |= sf_name_in(&kinds[at], mapping->name) != NULL;
  if (!known)
    return sf_fail(reader->error, SLOTFIT_ERROR_USAGE,
                   "--column %s=%s: no table has a column of that name; write the standard name "
                   "first, as in --column start=Arrival",
                   SF_EXCERPT(mapping->name), SF_EXCERPT(mapping->header));
  return sf_fail_at(reader->error, reader->draft.file, reader->jobs.table.header_line, 0,
                    "no table that takes \"%s\" has a free column headed \"%s\"; correct --column",
                    SF_EXCERPT(mapping->name), SF_EXCERPT(mapping->header));
}

slotfit_code sf_open_sheets(sf_reader *reader, const sf_text texts[SF_MODEL_TABLES]) {
  const slotfit_options *options = reader->options;
  bool *used = SF_NEW(&reader->draft.scratch, bool, options->column_count);
  if (!used)
    return sf_fail_memory(reader->error);
  for (int32_t at = 0; at < SF_TIMED_SHEETS; at++) {
    reader->sheets[at].kind = texts[at].bytes ? &kinds[at] : NULL;
    if (texts[at].bytes)
      SF_TRY(open_sheet(reader, &texts[at], &reader->sheets[at], used));
  }
  SF_TRY(open_travel(reader, &texts[SF_TRAVEL_TABLE], used));
  for (int32_t at = 0; at < options->column_count; at++)
    if (!used[at] && !sf_same_words(options->columns[at].name, "machine")) /* schedules have one */
      return fail_mapping(reader, &options->columns[at]);
  SF_TRY(sf_filter_rows(reader));
  return sf_apply_defaults(reader);
}
