#include "read/rows/filter.h"

#include "base/formula.h"
#include "read/header.h"
#include "read/list.h"

#include <string.h>

bool sf_filters_on(const sf_row_filter *filter, const sf_table *table, int32_t column) {
  return table->origins[column] != SF_ADDED &&
         (sf_same_header(table->headers[column], filter->header) ||
          sf_same_header(table->names[column], filter->header));
}

/* After a mismatch, only the last * need take one character more. */
static bool matches_glob(const char *text, const char *end, const char *glob,
                         const char *glob_end) {
  const char *after_star = NULL;
  const char *star_took = NULL;
  for (;;) {
    const uint32_t wanted = sf_next_folded(&glob, glob_end);
    if (wanted == '*') {
      after_star = glob;
      star_took = text;
    } else if (sf_next_folded(&text, end) != wanted) {
      if (!after_star || !sf_next_folded(&star_took, end))
        return false;
      text = star_took;
      glob = after_star;
    } else if (!wanted) {
      return true;
    }
  }
}

static bool matches(const char *cell, const char *pattern) {
  const size_t size = strlen(cell);
  const size_t digits = sf_whole_number_size((sf_item){cell, size});
  for (const char *end = NULL; !end || *end; pattern = end + 1) {
    end = pattern + strcspn(pattern, "|");
    if (matches_glob(cell, cell + size, pattern, end) ||
        (*cell == '\'' && matches_glob(sf_without_guard(cell), cell + size, pattern, end)) ||
        (digits > 0 && matches_glob(cell, cell + digits, pattern, end)))
      return true;
  }
  return false;
}

/* A header as it is written outranks one that only resembles it. */
static int32_t column_of(const sf_row_filter *filter, const sf_table *table) {
  int32_t found = SF_NO_COLUMN;
  for (int32_t column = 0; column < table->column_count; column++) {
    if (sf_same_words(table->headers[column], filter->header))
      return column;
    if (found == SF_NO_COLUMN && sf_filters_on(filter, table, column))
      found = column;
  }
  return found;
}

static slotfit_code filter_sheet(sf_reader *reader, sf_sheet *sheet, bool *used) {
  const slotfit_options *options = reader->options;
  sf_table *table = &sheet->table;
  bool *dropped = SF_NEW(&reader->draft.scratch, bool, table->row_count);
  int32_t *numbers = SF_NEW(&reader->draft.scratch, int32_t, table->row_count);
  if (!dropped || !numbers)
    return sf_fail_memory(reader->error);
  for (int32_t at = 0; at < options->filter_count; at++) {
    const sf_row_filter *filter = &options->filters[at];
    const int32_t column = column_of(filter, table);
    used[at] |= column != SF_NO_COLUMN;
    for (int32_t row = 0; column != SF_NO_COLUMN && row < table->row_count; row++)
      dropped[row] = dropped[row] ||
                     matches(sf_table_cell(table, row, column), filter->pattern) == filter->negated;
  }
  for (int32_t row = 0, kept = 0; row < table->row_count; row++)
    if (!dropped[row])
      numbers[kept++] = row + 1;
  sheet->filtered_rows = sf_table_drop_rows(table, dropped);
  table->numbers = sheet->filtered_rows > 0 ? numbers : NULL;
  if (sheet->filtered_rows > 0 && table->row_count == 0 && sheet->kind->is_jobs)
    sf_draft_warn(&reader->draft, table->text.name, 0,
                  "--where leaves no row; a value must match the whole cell, every --where must "
                  "hold, and alternatives are written A|B");
  return SLOTFIT_OK;
}

slotfit_code sf_filter_rows(sf_reader *reader) {
  const slotfit_options *options = reader->options;
  if (options->filter_count == 0)
    return SLOTFIT_OK;
  bool *used = SF_NEW(&reader->draft.scratch, bool, options->filter_count);
  if (!used)
    return sf_fail_memory(reader->error);
  for (sf_sheet *sheet = reader->sheets; sheet < reader->sheets + SF_SHEETS; sheet++)
    if (sheet->kind)
      SF_TRY(filter_sheet(reader, sheet, used));
  for (int32_t at = 0; at < options->filter_count; at++)
    if (!used[at])
      return sf_fail_at(reader->error, reader->draft.file, reader->jobs.table.header_line, 0,
                        "no table has a column headed \"%s\"; correct --where",
                        SF_EXCERPT(options->filters[at].header));
  return SLOTFIT_OK;
}
