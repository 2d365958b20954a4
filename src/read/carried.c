#include "read/carried.h"

#include "read/header.h"
#include "read/times/repeats.h"

#include <string.h>

enum { TAKEN_NAMES = 5 };

static bool has_header(const sf_names *headers, const char *name) {
  return sf_names_find(headers, name, strlen(name)) != SF_NO_NAME;
}

/* A schedule has columns of its own, and must not show one of their names twice. `numbers`
 * holds the last number put after each. */
static const char *carried_name(sf_reader *reader, const sf_names *headers, int32_t column,
                                int32_t numbers[TAKEN_NAMES]) {
  static const char *const taken[] = {"id", "machine", "start", "end", "reason", NULL};
  const char *header = reader->jobs.table.headers[column];
  if (!*header)
    return sf_draft_name(&reader->draft, "column", " ", column + 1);
  const char *own = sf_known_name(header, taken);
  if (!own)
    return header;
  int32_t *number = numbers;
  while (taken[number - numbers] != own)
    number++;
  const char *name = NULL;
  do
    name = sf_draft_name(&reader->draft, own, " ", ++*number);
  while (name && has_header(headers, name));
  return name;
}

static int32_t first_filled_row(const sf_table *table, int32_t column) {
  int32_t row = 0;
  while (row < table->row_count && !*sf_table_cell(table, row, column))
    row++;
  return row;
}

slotfit_code sf_carry_columns(sf_reader *reader) {
  slotfit_model *model = reader->draft.model;
  const sf_table *table = &reader->jobs.table;
  sf_names headers = {.arena = &reader->draft.scratch, .folded = true};
  model->carried_names = SF_NEW(&model->arena, const char *, table->column_count);
  model->carried_columns = SF_NEW(&model->arena, int32_t, table->column_count);
  if (model->arena.failed || !sf_names_reserve(&headers, table->column_count))
    return sf_fail_memory(reader->error);
  for (int32_t column = 0; column < table->column_count; column++)
    sf_names_intern(&headers, table->headers[column], strlen(table->headers[column]), column);
  int32_t numbers[TAKEN_NAMES] = {1, 1, 1, 1, 1};
  for (int32_t column = 0; column < table->column_count; column++) {
    if (table->origins[column] == SF_ADDED ||
        (table->text.form == SF_FROM_CALENDAR &&
         strcmp(table->headers[column], SF_REPEATS_HEADER) == 0) ||
        (table->origins[column] != SF_LOOSE && sf_known_name(table->names[column], table->known)))
      continue;
    if (!*table->headers[column]) {
      const sf_place place = {&reader->jobs, first_filled_row(table, column), column};
      if (place.row == table->row_count)
        continue;
      SF_WARN_PLACE(reader, place, "column %d has no header, so \"%s\" has no effect", column + 1,
                    SF_EXCERPT(sf_text_at(place)));
    }
    model->carried_names[model->carried_count] = carried_name(reader, &headers, column, numbers);
    model->carried_columns[model->carried_count++] = column;
  }
  return SLOTFIT_OK;
}
