#include "read/rows/idle.h"

#include "base/decimal.h"
#include "base/numbers.h"
#include "model/limits.h"
#include "read/columns.h"
#include "read/duration.h"
#include "read/header.h"
#include "read/times/sample.h"

#include <string.h>

#define TOTAL_WORDS                                                                                \
  "total totals totaux totales grandtotal subtotal sum summe gesamt gesamtsumme zwischensumme "    \
  "insgesamt somme soustotal suma totalgeneral"

enum { MOST_FOOTER_ROWS = 8, MOST_TIME_COLUMNS = 8 };

typedef struct {
  sf_sheet *sheet;
  const sf_table *table;
  int32_t times[MOST_TIME_COLUMNS]; /* the first columns that are named for times */
  int32_t time_count;
  int32_t from, to; /* the columns of a list of trips */
  bool is_list;
  bool *dropped;
} scan;

static const char *cell_of(const scan *s, int32_t row, int32_t column) {
  return sf_table_cell(s->table, row, column);
}

static bool is_unit(const char *text) {
  const char *word = SF_KEYWORD(text);
  return strcmp(text, "-") == 0 || *text == '(' || *text == '[' || sf_is_currency(text) ||
         sf_header_unit(text, &(const char *){0}) ||
         (strlen(word) >= 3 && word[strspn(word, "ymdhsjta")] == '\0' && strpbrk(text, ":/.-")) ||
         sf_is_among(word, "h s d hhmm yyyymmdd date time datetime timestamp utc local number int "
                           "integer float decimal persons people pax seats");
}

/* The row has no id of its own and no digit in a time or an amount; and it names a unit or a format
 * there, or holds nothing else. A lone h or s would be a weekday too. */
static bool is_unit_row(const scan *s) {
  const bool needs_times = s->sheet->kind->needs_times;
  const char *id = cell_of(s, 0, sf_table_column(s->table, "id"));
  if (*id && !is_unit(id) && !sf_is_among(SF_KEYWORD(id), "text string id name unit units"))
    return false;
  bool has_unit = false;
  bool only_units = needs_times;
  for (int32_t column = 0; column < s->table->column_count; column++) {
    const char *cell = cell_of(s, 0, column);
    const sf_quantity quantity = sf_quantity_of(s->table, column);
    only_units &= !*cell || (is_unit(cell) && !sf_parse_weekdays(cell));
    if (quantity == SF_AS_TEXT &&
        !(needs_times && sf_time_name_of(s->table->names[column], NULL).role))
      continue;
    if (sf_has_digit(sf_narrowed(cell, (char[SF_EXCERPT_SIZE]){0}, SF_EXCERPT_SIZE)))
      return false;
    has_unit |= is_unit(cell) && (quantity == SF_AS_DURATION || !sf_parse_weekdays(cell));
  }
  return has_unit || (only_units && s->time_count > 0);
}

/* Among trips a dash means that there is no way, and a place may have any name. */
static bool is_unit_row_of_travel(const scan *s) {
  int32_t time = s->is_list ? sf_table_column(s->table, "time") : s->table->column_count - 1;
  if (time == SF_NO_COLUMN)
    time = sf_column_with_unit(s->table, "time");
  const char *cell = cell_of(s, 0, time);
  return !sf_has_digit(cell) && sf_header_unit(cell, &(const char *){0});
}

static bool has_time(const scan *s, int32_t row) {
  for (int32_t at = 0; at < s->time_count; at++) {
    const sf_holding content =
        sf_sample_cell(s->sheet, cell_of(s, row, s->times[at]), SF_BARE_NUMBER).content;
    const sf_time_role role = sf_time_name_of(s->table->names[s->times[at]], NULL).role;
    /* A sum may stand under "days" or "time", and a subtotal may repeat its date. */
    if (role == SF_NAMES_SIDE
            ? content >= SF_HOLDS_NUMBERS
            : content >= SF_HOLDS_CLOCKS && (role == SF_NAMES_DATE || s->time_count <= 2))
      return true;
  }
  return false;
}

/* "Total", "Total for March" and "Room 4 Total", but not "Summer school". */
static bool says_total(const char *text) {
  text += strspn(text, "*_ ");
  const char *first = SF_KEYWORD_TO(text, sf_word_end(text));
  const char *whole = SF_KEYWORD(text);
  const char *last = strrchr(text, ' ');
  return sf_is_among(first, TOTAL_WORDS) || sf_is_among(whole, TOTAL_WORDS) ||
         sf_keyword_start(whole, "grandtotal subtotal soustotal") ||
         (last && sf_is_among(SF_KEYWORD(last), TOTAL_WORDS " ergebnis"));
}

static const char *find_label(const scan *s, int32_t row, bool exact) {
  for (int32_t column = 0; column < s->table->column_count; column++) {
    const char *cell = cell_of(s, row, column);
    if (*cell && (exact ? sf_is_among(SF_KEYWORD(cell), TOTAL_WORDS) : says_total(cell)))
      return cell;
  }
  return NULL;
}

static const char *first_cell(const scan *s, int32_t row) {
  int32_t column = 0;
  while (column < s->table->column_count - 1 && !*cell_of(s, row, column))
    column++;
  return cell_of(s, row, column);
}

static bool is_footer(const scan *s, int32_t row) {
  const char *text = first_cell(s, row);
  const char *word = SF_KEYWORD(text);
  return s->table->cells.first[row + 1] - s->table->cells.first[row] == 1 &&
         (*text == '#' ||
          (sf_is_digit(*word) &&
           sf_keyword_ending(word, "row rows records rowsaffected rowsselected")) ||
          (strpbrk(text, " :") &&
           sf_keyword_start(
               word,
               "generated exported printed created report page source note endof erstellt seite")));
}

static bool amount_of(const char *text, char mark, sf_wide *amount) {
  slotfit_decimal number;
  sf_currency currency;
  if (sf_parse_price(text, mark, &number, &currency) != SF_NUMBER_OK)
    return false;
  *amount = (sf_wide)number.units * sf_power_of_ten(SF_MAX_PLACES - number.places);
  return true;
}

static bool is_sum(const scan *s, int32_t row, int32_t column, char mark) {
  sf_wide left = 0;
  if (!amount_of(cell_of(s, row, column), mark, &left))
    return false;
  for (int32_t above = 0; above < row; above++) {
    sf_wide amount = 0;
    if (!s->dropped[above] && amount_of(cell_of(s, above, column), mark, &amount))
      left -= amount;
  }
  return left == 0;
}

/* Whether every cell but the label is the sum of those above it, and there is one. */
static bool sums_the_rest(const scan *s, int32_t row, const char *label) {
  bool any = false;
  for (int32_t column = 0; column < s->table->column_count; column++) {
    const char *cell = cell_of(s, row, column);
    if (!*cell || cell == label)
      continue;
    if (!is_sum(s, row, column, '.') && !is_sum(s, row, column, ','))
      return false;
    any = true;
  }
  return any && row >= 2;
}

/* A row that lacks the times or places that it needs has only to say what it is. Any other must add
 * up. */
static const char *total_label(const scan *s, int32_t row, bool last) {
  const bool lacking = s->is_list ? !*cell_of(s, row, s->from) || !*cell_of(s, row, s->to)
                                  : s->sheet->kind->needs_times && !has_time(s, row);
  const char *label = lacking || last ? find_label(s, row, !lacking) : NULL;
  if (lacking && label)
    return label;
  return last && (lacking || label) && sums_the_rest(s, row, label) ? first_cell(s, row) : NULL;
}

/* Spares a long table a closer look at rows that plainly have their times. */
static bool may_be_timeless(const scan *s, int32_t row) {
  const char *cell = cell_of(s, row, s->times[0]);
  return !sf_is_digit(*cell) && !(*cell == '-' && sf_is_digit(cell[1])) &&
         (!sf_has_digit(cell) || says_total(cell));
}

static void find_time_columns(scan *s) {
  for (int32_t sides = 1; sides >= 0; sides--)
    for (int32_t column = 0; column < s->table->column_count; column++) {
      const sf_time_name name = sf_time_name_of(s->table->names[column], NULL);
      const bool is_own = name.role == SF_NAMES_SIDE && name.pair != SF_FROM_TO;
      if (name.role && is_own == sides && s->time_count < MOST_TIME_COLUMNS)
        s->times[s->time_count++] = column;
    }
}

static slotfit_code keep_units(sf_reader *reader, scan *s) {
  sf_sheet *sheet = s->sheet;
  sheet->unit_row = SF_NEW(&reader->draft.scratch, const char *, s->table->column_count);
  if (!sheet->unit_row)
    return sf_fail_memory(reader->error);
  for (int32_t column = 0; column < s->table->column_count; column++)
    sheet->unit_row[column] = cell_of(s, 0, column);
  s->dropped[0] = true;
  sf_draft_warn(&reader->draft, s->table->text.name, s->table->lines[0],
                "this row is skipped, as it holds units such as \"%s\"",
                SF_EXCERPT(first_cell(s, 0)));
  return SLOTFIT_OK;
}

static void drop_totals(sf_reader *reader, scan *s, int32_t last) {
  const sf_table *table = s->table;
  const char *first_label = NULL;
  int32_t first_row = 0;
  int32_t count = 0;
  const bool may_lack = s->is_list || (s->sheet->kind->needs_times && s->time_count > 0);
  for (int32_t row = may_lack ? 0 : SF_MAX(last, 0); row <= last; row++) {
    const char *label = !s->dropped[row] && (row == last || s->is_list || may_be_timeless(s, row))
                            ? total_label(s, row, row == last)
                            : NULL;
    if (label && count++ == 0) {
      first_label = label;
      first_row = row;
    }
    s->dropped[row] |= label != NULL;
  }
  if (count > 0)
    sf_draft_warn(&reader->draft, table->text.name, table->lines[first_row],
                  "the row \"%s\" is skipped as a total%s", SF_EXCERPT(first_label),
                  count > 1 ? ", and so are others like it" : "");
  if (last > 0 && !s->dropped[last] && sf_is_among(SF_KEYWORD(first_cell(s, last)), TOTAL_WORDS))
    sf_draft_warn(&reader->draft, table->text.name, table->lines[last],
                  "the row \"%s\" is read like any other; if it is a total, delete it",
                  SF_EXCERPT(first_cell(s, last)));
}

slotfit_code sf_drop_idle_rows(sf_reader *reader, sf_sheet *sheet) {
  sf_table *table = &sheet->table;
  scan s = {.sheet = sheet,
            .table = table,
            .from = sf_table_column(table, "from"),
            .to = sf_table_column(table, "to"),
            .dropped = SF_NEW(&reader->draft.scratch, bool, table->row_count)};
  if (!s.dropped)
    return sf_fail_memory(reader->error);
  if (table->row_count == 0 || table->text.form == SF_FROM_CALENDAR)
    return SLOTFIT_OK;
  find_time_columns(&s);
  s.is_list = sheet->kind->is_travel && s.from != SF_NO_COLUMN && s.to != SF_NO_COLUMN;
  if (sheet->kind->is_travel ? is_unit_row_of_travel(&s) : is_unit_row(&s))
    SF_TRY(keep_units(reader, &s));
  int32_t last = table->row_count - 1;
  for (; (sheet->kind->needs_times || s.is_list) && last > 0 &&
         table->row_count - last <= MOST_FOOTER_ROWS && is_footer(&s, last);
       last--)
    s.dropped[last] = true;
  drop_totals(reader, &s, last);
  if (last < table->row_count - 1)
    sf_draft_warn(&reader->draft, table->text.name, table->lines[last + 1],
                  "the text from \"%s\" on is skipped as a footer",
                  SF_EXCERPT(first_cell(&s, last + 1)));
  sheet->idle_rows = sf_table_drop_rows(table, s.dropped);
  sf_arena_release(&reader->draft.scratch, s.dropped);
  return SLOTFIT_OK;
}
