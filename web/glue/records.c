/* A table as it stands in its file, skipped rows and all: to show it, and to change its cells.
 * The page's own copy of a changed table has no guards (base/formula.h), so that its names stay as
 * they were. They are added when it is saved. */
#include "base/error.h"
#include "base/formula.h"
#include "glue/session.h"
#include "model/result.h"
#include "read/converted.h"
#include "read/csv.h"
#include "read/workbook/book.h"
#include "write/text.h"
#include "write/update.h"

#include <string.h>

typedef struct {
  int32_t line, column;
  bool is_new; /* it is in a new row, after the one on `line` */
  const char *value;
} change;

static struct {
  sf_text text;
  sf_csv csv;
  int32_t header_line;
  bool guards;
  change *changes;
  int64_t change_count, change_capacity;
} table;

/* A workbook's sheet is picked by the name, as everywhere. */
TO_HOST(open)
slotfit_code web_open(sf_table_role role, const char *name, const char *bytes, size_t size,
                      char delimiter, int32_t header_line) {
  memset(&table, 0, sizeof table);
  const slotfit_source source = {.name = name, .data = bytes, .size = size};
  SF_TRY(sf_input_read(&source, role, session.options, session.options->encoding, &session.arena,
                       &table.text, &session.error));
  table.csv = (sf_csv){table.text.bytes, delimiter, 1};
  table.header_line = header_line;
  return SLOTFIT_OK;
}

/* Steps over a cell, and gives where its bytes end. The quotes of a title or of a faulty row need
 * not pair up, and then the rest of the line is one cell. */
static const char *take_cell(sf_csv_cell *cell) {
  const sf_csv before = table.csv;
  if (sf_csv_next(&table.csv, cell) != SF_CSV_OK ||
      (before.line < table.header_line && table.csv.line - before.line > cell->last)) {
    table.csv = before;
    *cell = (sf_csv_cell){before.at, before.at + strcspn(before.at, "\r\n"), .last = true};
    sf_csv_skip_line(&table.csv);
  }
  const char *end = table.csv.at - !cell->last;
  while (cell->last && end > before.at && (end[-1] == '\n' || end[-1] == '\r'))
    end--;
  return end;
}

static const char *value_of(const sf_csv_cell *cell) {
  sf_csv_finish(cell);
  for (char *at = cell->begin; table.text.form != SF_FROM_TEXT && (at = strchr(at, SF_CELL_BREAK));)
    *at = '\n';
  return cell->begin;
}

/* The rows from where the last call ended that start between these lines: each its line and cells.
 */
TO_HOST(rows) slotfit_code web_rows(int32_t first, int32_t last) {
  sf_output *output = &session.output;
  sf_put_char(output, '[');
  for (int32_t count = 0; *table.csv.at && table.csv.line <= last;) {
    const bool wanted = table.csv.line >= first;
    if (wanted)
      sf_put_format(output, "%s[%d", count++ ? "," : "", table.csv.line);
    for (sf_csv_cell cell = {0}; !cell.last;) {
      (void)take_cell(&cell);
      if (wanted) {
        sf_put_char(output, ',');
        sf_put_json_string(output, value_of(&cell));
      }
    }
    sf_put(output, wanted ? "]" : "");
  }
  sf_put_char(output, ']');
  return web_answer(SLOTFIT_OK);
}

/* Changes come by line, the row's own before those of a new row, and then by column. */
TO_HOST(change)
slotfit_code web_change(int32_t line, bool is_new, int32_t column, const char *value) {
  if (!SF_RESERVE(&session.arena, table.changes, table.change_capacity, table.change_count + 1))
    return sf_fail_memory(&session.error);
  table.changes[table.change_count++] = (change){line, column, is_new, value};
  return SLOTFIT_OK;
}

static bool has_change(int32_t line, bool is_new) {
  return table.change_count > 0 && table.changes->line == line && table.changes->is_new == is_new;
}

static const char *take_change(int32_t line, bool is_new, int32_t column) {
  if (!has_change(line, is_new) || table.changes->column != column)
    return NULL;
  table.change_count--;
  return table.changes++->value;
}

/* Goes on from `column` to the row's last change, and to `width` at least. */
static void end_row(int32_t line, bool is_new, int32_t column, int32_t width) {
  for (; column < width || has_change(line, is_new); column++) {
    const char *value = take_change(line, is_new, column);
    sf_put_bytes(&session.output, &table.csv.delimiter, column > 0);
    sf_put_cell(&session.output, value ? value : "", table.csv.delimiter, table.guards);
  }
  sf_put_char(&session.output, '\n');
}

/* One that has a guard already is none, and nor is the ="001" by which exports keep zeros. */
static bool is_formula(const sf_csv_cell *cell) {
  const char *text = cell->begin, after = *cell->end;
  *cell->end = '\0';
  const size_t quote = cell->quoted ? 2 : 1; /* the bytes of one */
  const char *closer =
      *text == '=' && strspn(text + 1, "\"") == quote ? strchr(text + 1 + quote, '"') : NULL;
  const bool is = *text != '\'' && sf_needs_guard(text) && !(closer && strlen(closer) == quote);
  *cell->end = after;
  return is;
}

/* Writes the table as CSV with its changes, and widens the rows of `old_width` cells. The mark at
 * its start outranks any --encoding. */
TO_HOST(amend) slotfit_code web_amend(int32_t old_width, int32_t width, bool guards) {
  sf_output *output = &session.output;
  table.guards = guards;
  sf_put(output, "\xEF\xBB\xBF");
  while (*table.csv.at) {
    const int32_t line = table.csv.line;
    if (table.text.form == SF_FROM_CALENDAR && *table.csv.at == '\n') {
      sf_csv_skip_line(&table.csv); /* it stands for a line within an event */
      continue;
    }
    int32_t column = 0;
    for (sf_csv_cell cell = {0}; !cell.last; column++) {
      const char *begin = table.csv.at, *end = take_cell(&cell);
      const char *value = take_change(line, false, column);
      sf_put_bytes(output, &table.csv.delimiter, column > 0);
      if (!value && table.text.form == SF_FROM_TEXT && !(guards && is_formula(&cell)))
        sf_put_bytes(output, begin, (size_t)(end - begin));
      else
        sf_put_cell(output, value ? value : value_of(&cell), table.csv.delimiter, guards);
    }
    end_row(line, false, column, column >= old_width ? width : 0);
    if (has_change(line, true))
      end_row(line, true, 0, width);
  }
  return web_answer(SLOTFIT_OK);
}

/* After a solve, with its job table open: the changes that make the schedule the current one. */
TO_HOST(changeToPlan) slotfit_code web_change_to_plan(void) {
  const slotfit_model *model = session.model;
  sf_update update = {model, session.result->schedule, &session.arena, 0};
  for (int32_t row = -1; row < model->row_count; row++) {
    const int32_t line = row < 0 ? model->original.header_line : model->rows[row].line;
    const char *value = sf_update_cell(&update, line);
    if (value)
      SF_TRY(web_change(line, false, sf_update_column(&model->original), value));
  }
  return session.arena.failed ? sf_fail_memory(&session.error) : SLOTFIT_OK;
}

/* None if it is not a workbook. */
TO_HOST(sheets) slotfit_code web_sheets(const char *bytes, size_t size) {
  sf_book book = {0};
  if (!sf_is_zip(bytes, (int64_t)size) ||
      sf_book_open(&book, "", bytes, (int64_t)size, &session.arena, &session.error) != SLOTFIT_OK)
    book.tab_count = 0;
  sf_put_char(&session.output, '[');
  for (int32_t at = 0, count = 0; at < book.tab_count; at++)
    if (book.tabs[at].part) {
      sf_put(&session.output, count++ ? "," : "");
      sf_put_json_string(&session.output, book.tabs[at].name);
    }
  sf_put_char(&session.output, ']');
  return web_answer(SLOTFIT_OK);
}
