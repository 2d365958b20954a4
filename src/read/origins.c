#include "read/origins.h"

#include "read/columns.h"
#include "read/rows/filter.h"

#include <string.h>

slotfit_code sf_read_inputs(sf_reader *reader, const slotfit_source *const sources[SF_MODEL_TABLES],
                            sf_text texts[SF_MODEL_TABLES]) {
  sf_draft *draft = &reader->draft;
  SF_TRY(sf_inputs_read(sources, reader->options, &draft->model->arena, &draft->scratch, texts,
                        &draft->model->original, reader->error));
  for (const sf_text *text = texts; text < texts + SF_MODEL_TABLES; text++) {
    for (const sf_note *note = text->notes; note; note = note->next)
      sf_draft_warn(draft, text->name, note->line, "%s", note->words);
    /* The tables beside a calendar tell the time as it does. */
    if (text->zone && !reader->options->timezone) {
      slotfit_options *zoned = SF_NEW(&draft->scratch, slotfit_options, 1);
      if (!zoned)
        return sf_fail_memory(reader->error);
      *zoned = *reader->options;
      zoned->timezone = text->zone;
      reader->options = zoned;
    }
  }
  return SLOTFIT_OK;
}

static const char *cell_name(const sf_flaw *flaw, char name[16]) {
  char *at = name + 15;
  *at = '\0';
  for (int32_t rest = flaw->line; rest > 0; rest /= 10)
    *--at = (char)('0' + rest % 10);
  for (int32_t rest = flaw->column + 1; rest > 0; rest = (rest - 1) / 26)
    *--at = (char)('A' + (rest - 1) % 26);
  return at;
}

#define CELL_NAME(flaw) cell_name(flaw, (char[16]){0})
#define UNCALCULATED                                                                               \
  "the formula in %s has no saved value; open the workbook in a spreadsheet program, recalculate " \
  "it (Ctrl+Shift+F9 in LibreOffice) and save it"

static bool is_filtered_on(const slotfit_options *options, const sf_table *table, int32_t column) {
  for (int32_t at = 0; at < options->filter_count; at++)
    if (sf_filters_on(&options->filters[at], table, column))
      return true;
  return false;
}

static slotfit_code fail_flaw(const sf_reader *reader, const sf_table *table, const sf_flaw *flaw) {
  if (flaw->kind == SF_UNCALCULATED)
    return sf_fail_at(reader->error, table->text.name, flaw->line, flaw->column + 1, UNCALCULATED,
                      CELL_NAME(flaw));
  return sf_fail_at(reader->error, table->text.name, flaw->line, flaw->column + 1,
                    "%s, under \"%s\", holds an error such as #N/A or #REF!; correct its formula, "
                    "or clear the cell",
                    CELL_NAME(flaw), SF_EXCERPT(table->headers[flaw->column]));
}

/* Whether the flaw's line is one of the table's rows. `*row` only moves down. */
static bool is_kept(const sf_table *table, const sf_flaw *flaw, int32_t *row) {
  while (*row < table->row_count && table->lines[*row] < flaw->line)
    ++*row;
  return *row < table->row_count && table->lines[*row] == flaw->line;
}

slotfit_code sf_check_flaws_under(const sf_reader *reader, sf_place header) {
  const sf_table *table = &header.sheet->table;
  for (int32_t at = 0, row = 0; at < table->text.flaw_count; at++) {
    const sf_flaw *flaw = &table->text.flaws[at];
    if (flaw->column == header.column && flaw->kind != SF_DOUBTFUL_MARK &&
        is_kept(table, flaw, &row))
      return fail_flaw(reader, table, flaw);
  }
  return SLOTFIT_OK;
}

static slotfit_code check_sheet(sf_reader *reader, const sf_sheet *sheet) {
  const sf_table *table = &sheet->table;
  bool warned_of_formula = false,
       warned_of_mark = reader->options->decimal_mark != SF_MARK_FROM_FILE;
  for (int32_t at = 0, row = 0; at < table->text.flaw_count; at++) {
    const sf_flaw *flaw = &table->text.flaws[at];
    if (flaw->line < table->header_line || flaw->column >= table->column_count)
      continue;
    const bool kept = is_kept(table, flaw, &row);
    const bool read = (kept && sf_is_read(sheet, flaw->column)) ||
                      is_filtered_on(reader->options, table, flaw->column);
    if (flaw->kind != SF_DOUBTFUL_MARK && read)
      return fail_flaw(reader, table, flaw);
    if (flaw->kind == SF_UNCALCULATED && !warned_of_formula &&
        (kept || flaw->line == table->header_line)) {
      warned_of_formula = true;
      sf_draft_warn(&reader->draft, table->text.name, flaw->line, UNCALCULATED, CELL_NAME(flaw));
    }
    if (flaw->kind == SF_DOUBTFUL_MARK && !warned_of_mark && kept &&
        sheet->quantities[flaw->column] != SF_AS_TEXT) {
      warned_of_mark = true;
      sf_draft_warn(&reader->draft, table->text.name, flaw->line,
                    "%s is a number stored as text, in which a point is read as the decimal mark "
                    "and a comma as marking thousands; --decimal-mark point or comma settles this",
                    CELL_NAME(flaw));
    }
  }
  return SLOTFIT_OK;
}

slotfit_code sf_check_flaws(sf_reader *reader) {
  for (int32_t at = 0; at < SF_SHEETS; at++)
    SF_TRY(check_sheet(reader, &reader->sheets[at]));
  return SLOTFIT_OK;
}

slotfit_code sf_describe_original(sf_reader *reader) {
  slotfit_model *model = reader->draft.model;
  sf_original *original = &model->original;
  const sf_table *table = &reader->jobs.table;
  if (!original->text || !table->headers)
    return SLOTFIT_OK;
  int32_t *row_jobs = SF_NEW_RAW(&model->arena, int32_t, model->row_count);
  if (!row_jobs)
    return sf_fail_memory(reader->error);
  original->row_jobs =
      memcpy(row_jobs, reader->draft.row_jobs, (size_t)model->row_count * sizeof *row_jobs);
  original->delimiter = table->delimiter;
  original->header_line = table->header_line;
  original->column_count = table->column_count - table->added_count;
  const int32_t current = sf_table_column(table, "current");
  original->current_column = current < original->column_count ? current : SF_NO_COLUMN;
  return SLOTFIT_OK;
}
