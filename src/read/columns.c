#include "read/columns.h"

#include "read/header.h"
#include "read/rules/columns.h"
#include "read/rules/travel.h"
#include "read/times/layout.h"
#include "read/times/repeats.h"
#include "read/value.h"

#include <stdio.h>

sf_quantity sf_quantity_of(const sf_table *table, int32_t column) {
  static const struct {
    const char *name;
    sf_quantity quantity;
  } columns[] = {
      {"start", SF_AS_TIME},         {"end", SF_AS_TIME},        {"duration", SF_AS_DURATION},
      {"duration:", SF_AS_DURATION}, {"buffer", SF_AS_DURATION}, {"weight", SF_AS_WEIGHT},
      {"weight:", SF_AS_WEIGHT},     {"size", SF_AS_SIZE},       {"capacity", SF_AS_SIZE},
      {"cost", SF_AS_COST},          {"count", SF_AS_COUNT}};
  const char *known = sf_known_name(table->names[column], table->known);
  for (size_t at = 0; known && at < sizeof columns / sizeof *columns; at++)
    if (strcmp(known, columns[at].name) == 0)
      return columns[at].quantity;
  return SF_AS_TEXT;
}

bool sf_is_read(const sf_sheet *sheet, int32_t column) {
  return sheet->is_square || sf_known_name(sheet->table.names[column], sheet->table.known) ||
         sf_is_time_column(&sheet->layout, column) || sf_holds_repeats(sheet, column);
}

static int64_t unit_in(const char *text) {
  const char *word = SF_KEYWORD(text);
  if (strchr(text, ':') && sf_keyword_ending(word, "mmss") && !sf_keyword_ending(word, "hmmss"))
    return SF_MINUTES_AND_SECONDS;
  const int64_t unit = sf_header_unit(text, &(const char *){0});
  return unit || sf_word_end(text) != text + 1 || text[1] ? unit : sf_take_unit(&text);
}

/* In "Hours per week" and "h/day", the period of a limit is not its unit. */
static int64_t unit_of_rule(const char *header) {
  char name[SF_VALUE_TEXT_SIZE];
  const char *end = header;
  const int64_t last = sf_header_unit(header, &end);
  if (last != SF_DAY && last != 7 * SF_DAY)
    return unit_in(header);
  while (end > header && strchr(" _-", end[-1]))
    end--;
  const size_t joint = end > header && end[-1] == '/'                                          ? 1
                       : end - header >= 3 && sf_same_words_to(end - 3, end, "per", &"per"[3]) ? 3
                                                                                               : 0;
  if (!joint)
    return last;
  (void)snprintf(name, sizeof name, "%.*s", (int)((size_t)(end - header) - joint), header);
  for (char *at = name + strlen(name); at > name && strchr("_-", at[-1]);)
    *--at = '\0';
  return unit_in(name);
}

/* The column's own unit outranks the flag's. In "duration:H", what follows is a machine. A square
 * has its unit in its corner. */
static int64_t unit_of(const sf_reader *reader, const sf_sheet *sheet, int32_t column) {
  const sf_table *table = &sheet->table;
  if (reader->grade == SF_NUMBER_TIME)
    return 0;
  const char *header = table->headers[column];
  int64_t unit = sheet->is_square                               ? unit_in(table->headers[0])
                 : sf_rule_in(sheet, column) != SF_RULE_COLUMNS ? unit_of_rule(header)
                 : table->origins[column] == SF_WRITTEN         ? 0
                                                                : unit_in(header);
  if (!unit && sheet->unit_row && table->origins[column] != SF_ADDED)
    unit = unit_in(sheet->unit_row[column]);
  return unit ? unit : sf_bare_unit(reader);
}

static void describe_times(sf_sheet *sheet) {
  const sf_layout *layout = &sheet->layout;
  for (int32_t side = SF_START; side <= SF_END; side++) {
    if (layout->moment[side] != SF_NO_COLUMN)
      sheet->quantities[layout->moment[side]] =
          side == SF_START && layout->ranges ? SF_AS_RANGE : SF_AS_TIME;
    if (layout->day[side] != SF_NO_COLUMN)
      sheet->quantities[layout->day[side]] = SF_AS_DAY;
    if (layout->fallback[side] != SF_NO_COLUMN)
      sheet->quantities[layout->fallback[side]] = SF_AS_TIME;
  }
}

static bool holds_plain_numbers(const sf_reader *reader, const sf_sheet *sheet, int32_t column) {
  const sf_quantity quantity = sheet->quantities[column];
  if (quantity == SF_AS_TIME)
    return reader->grade == SF_NUMBER_TIME;
  if (quantity == SF_AS_DURATION)
    return !sheet->units[column] && reader->bare != SF_BARE_EXCEL;
  return quantity > SF_AS_DURATION && quantity != SF_AS_COUNT;
}

/* The names are copied, since this is a guess that may have to be given up. */
static slotfit_code find_buffer_column(sf_reader *reader, sf_sheet *sheet) {
  sf_table *table = &sheet->table;
  const int32_t column = sf_column_with_unit(table, "buffer");
  if (!sheet->guesses || column == SF_NO_COLUMN || sf_table_column(table, "buffer") != SF_NO_COLUMN)
    return SLOTFIT_OK;
  const char **names = SF_NEW_RAW(&reader->draft.scratch, const char *, table->column_count);
  if (!names)
    return sf_fail_memory(reader->error);
  table->names = memcpy(names, table->names, (size_t)table->column_count * sizeof *names);
  table->names[column] = "buffer";
  table->origins[column] = SF_LOOSE;
  reader->guessed = true;
  return SLOTFIT_OK;
}

void sf_describe_column(const sf_reader *reader, sf_sheet *sheet, int32_t column,
                        sf_quantity quantity) {
  sheet->quantities[column] = (uint8_t)quantity;
  sheet->units[column] = quantity == SF_AS_DURATION ? unit_of(reader, sheet, column) : 0;
  sheet->plain[column] = holds_plain_numbers(reader, sheet, column);
}

slotfit_code sf_describe_columns(sf_reader *reader) {
  SF_TRY(find_buffer_column(reader, &reader->machines));
  for (sf_sheet *sheet = reader->sheets; sheet < reader->sheets + SF_SHEETS; sheet++) {
    const sf_table *table = &sheet->table;
    if (!sheet->kind)
      continue;
    sheet->quantities = SF_NEW(&reader->draft.scratch, uint8_t, table->column_count);
    sheet->units = SF_NEW(&reader->draft.scratch, int64_t, table->column_count);
    sheet->plain = SF_NEW(&reader->draft.scratch, bool, table->column_count);
    if (!sheet->quantities || !sheet->units || !sheet->plain)
      return sf_fail_memory(reader->error);
    if (sheet->kind->is_travel)
      SF_TRY(sf_lay_out_travel(reader));
    for (int32_t column = 0; !sheet->kind->is_travel && column < table->column_count; column++)
      sheet->quantities[column] = (uint8_t)sf_quantity_of(table, column);
    describe_times(sheet);
    for (int32_t column = 0; column < table->column_count; column++)
      sf_describe_column(reader, sheet, column, sheet->quantities[column]);
  }
  return SLOTFIT_OK;
}
