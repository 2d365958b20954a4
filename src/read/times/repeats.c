#include "read/times/repeats.h"

#include "base/calendar.h"
#include "base/decimal.h"
#include "model/limits.h"
#include "read/duration.h"
#include "read/header.h"
#include "read/list.h"

#include <stdlib.h>
#include <string.h>

#define MOST_SECONDS ((int64_t)10000 * 366 * 86400)

static void add_shift(sf_buffer *csv, const char *before, int64_t seconds) {
  static const int64_t lengths[] = {86400, 3600, 60, 1};
  (void)sf_buffer_add_text(csv, before);
  (void)sf_buffer_add_text(csv, seconds < 0 ? "-" : seconds == 0 ? "0s" : "");
  seconds = llabs(seconds);
  for (int32_t unit = 0; seconds > 0; seconds %= lengths[unit++])
    if (seconds >= lengths[unit]) {
      (void)sf_buffer_add_text(csv, SF_DECIMAL_TEXT(seconds / lengths[unit], 0));
      (void)sf_buffer_add(csv, &"dhms"[unit], 1);
    }
}

void sf_add_repeats(sf_buffer *csv, const sf_recurrence *recurrence) {
  for (int32_t at = 1; at < recurrence->count; at++) {
    const sf_span shift = recurrence->shifts[at];
    add_shift(csv, at > 1 ? "|" : "", shift.start);
    if (shift.end != shift.start)
      add_shift(csv, "/", shift.end);
  }
}

static bool parse_shift(const char *text, int64_t *seconds) {
  const int64_t sign = sf_take_char(&text, '-') ? -1 : 1;
  sf_duration length;
  if (sf_parse_duration(text, '.', &length) != SF_NUMBER_OK || length.micros < 0)
    return false;
  *seconds = sign * (length.micros / SF_SECOND);
  return length.micros % SF_SECOND == 0 && length.micros / SF_SECOND <= MOST_SECONDS;
}

static bool parse_meeting(sf_item item, sf_span *shift) {
  char text[64] = "";
  if (item.size >= sizeof text)
    return false;
  char *slash = strchr(memcpy(text, item.text, item.size), '/');
  if (slash)
    *slash = '\0';
  return parse_shift(text, &shift->start) && parse_shift(slash ? slash + 1 : text, &shift->end);
}

/* Leaves the count at 0 if the cell cannot be read. */
static slotfit_code read_cell(sf_reader *reader, sf_place place, sf_recurrence *found) {
  int32_t count = 1;
  sf_item item;
  for (sf_list list = {.at = sf_text_at(place)}; sf_next_item(&list, &item);)
    count++;
  sf_span *shifts = SF_NEW(&reader->draft.scratch, sf_span, count);
  if (!shifts)
    return sf_fail_memory(reader->error);
  *found = (sf_recurrence){sf_table_line(&place.sheet->table, place.row), count, shifts};
  for (sf_list list = {.at = sf_text_at(place)}; found->count && sf_next_item(&list, &item);
       shifts++)
    if (!parse_meeting(item, &shifts[1]) || shifts[1].start <= shifts[0].start)
      found->count = 0;
  return SLOTFIT_OK;
}

slotfit_code sf_read_repeats(sf_reader *reader, sf_sheet *sheet) {
  sf_table *table = &sheet->table;
  sf_place place = {sheet, 0, 0};
  while (place.column < table->column_count &&
         !sf_same_header(table->names[place.column], SF_REPEATS_HEADER))
    place.column++;
  if (place.column == table->column_count || table->text.form == SF_FROM_CALENDAR)
    return SLOTFIT_OK;
  sf_recurrence *found = SF_NEW(&reader->draft.scratch, sf_recurrence, table->row_count);
  if (!found)
    return sf_fail_memory(reader->error);
  int32_t count = 0;
  for (; place.row < table->row_count; place.row++) {
    if (!*sf_text_at(place))
      continue;
    SF_TRY(read_cell(reader, place, &found[count]));
    if (found[count++].count == 0 || sheet->layout.grade != SF_DATED_TIME) {
      SF_WARN_PLACE(reader, place,
                    "%s \"%s\" must list rising durations, such as 7d|14d, beside times with "
                    "dates; until then, the whole column has no effect",
                    SF_EXCERPT(sf_header_at(place)), SF_EXCERPT(sf_text_at(place)));
      return SLOTFIT_OK;
    }
  }
  table->text.recurrences = found;
  table->text.recurrence_count = count;
  return SLOTFIT_OK;
}

bool sf_holds_repeats(const sf_sheet *sheet, int32_t column) {
  return sheet->table.text.recurrence_count > 0 &&
         sf_same_header(sheet->table.names[column], SF_REPEATS_HEADER);
}
