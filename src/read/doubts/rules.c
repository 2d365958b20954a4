#include "read/doubts/rules.h"

#include "read/duration.h"
#include "read/rules/columns.h"

#include <string.h>

enum { MOST_ROOMS_IN_A_BOOKING = 60 };

static bool is_several(const char *text) {
  slotfit_decimal count;
  return sf_parse_number(text, '.', &count) == SF_NUMBER_OK && count.places == 0 &&
         count.units > 1 && count.units <= MOST_ROOMS_IN_A_BOOKING;
}

static bool is_some_length(const char *text) {
  slotfit_decimal number;
  sf_duration length;
  return (sf_parse_number(text, strchr(text, ',') ? ',' : '.', &number) == SF_NUMBER_OK &&
          number.units > 0) ||
         (sf_parse_duration(text, '.', &length) == SF_NUMBER_OK && length.micros > 0);
}

static bool names_a_count(const char *word) {
  word += sf_keyword_start(word, "numberof noof nrof num nb nbde nombrede numerode anzahl total");
  const size_t things = sf_keyword_start(
      word,
      "rooms room beds units machines vehicles cars staff zimmer raume chambres habitaciones");
  if (things > 0 && !word[things])
    return strcmp(word, "room") != 0;
  return sf_is_among(word + things, "count quantity qty anzahl menge quantite cantidad") ||
         (things > 0 && sf_is_among(word + things, "needed required booked requested reserved"));
}

static bool doubt_count(sf_reader *reader, sf_place header, const char *word) {
  const char *name = sf_header_at(header);
  const char *count =
      names_a_count(word) || strcmp(word, "anzahl") == 0 ? sf_find_cell(header, is_several) : NULL;
  if (!count || sf_reads_rule(reader, header.sheet, SF_MACHINES_NEEDED_COLUMN))
    return false;
  SF_WARN_PLACE(reader, header,
                "column \"%s\" has no effect, so a row takes one machine even where it says %s; if "
                "that is a count of machines, give --column \"machines needed=%s\"",
                SF_EXCERPT(name), SF_EXCERPT(count), SF_EXCERPT(name));
  return true;
}

static bool doubt_buffer(sf_reader *reader, sf_place header, const char *word) {
  const char *name = sf_header_at(header);
  const bool is_buffer = !sf_keyword_holds(word, "fee cost price charge") &&
                         (sf_keyword_holds(word, "buffer setup teardown turnaround turnover "
                                                 "changeover cleaning cleanup padding puffer") ||
                          sf_is_among(word, "gap rest resttime prep preptime"));
  const char *length = is_buffer ? sf_find_cell(header, is_some_length) : NULL;
  if (length)
    SF_WARN_PLACE(reader, header,
                  "column \"%s\" has no effect, so no time is kept free for its \"%s\"; if some "
                  "should be, give --column \"buffer %s=%s\"",
                  SF_EXCERPT(name), SF_EXCERPT(length),
                  sf_keyword_holds(word, "setup prep before") ? "before" : "after",
                  SF_EXCERPT(name));
  return length != NULL;
}

/* The rule that a header comes close to naming, or SF_RULE_COLUMNS. */
static sf_rule_column likely_rule(const sf_sheet *sheet, const char *word) {
  if (sheet->kind->is_jobs)
    return sf_is_among(word, "sameroom samemachines samevehicle") ? SF_SAME_MACHINE_COLUMN
           : sf_is_among(word, "allornothing allornon")           ? SF_ALL_OR_NONE_COLUMN
           : sf_is_among(word, "machineneeded machinesneed")      ? SF_MACHINES_NEEDED_COLUMN
                                                                  : SF_RULE_COLUMNS;
  if (sf_is_among(word, "block blockedby conflicts conflictswith"))
    return SF_BLOCKS_COLUMN;
  if (!sf_keyword_start(word, "max") && !sf_keyword_holds(word, "limit weeklyhours hoursper"))
    return SF_RULE_COLUMNS;
  const int32_t kind = sf_keyword_holds(word, "span spread")            ? SF_MAX_SPAN_LIMIT
                       : sf_keyword_holds(word, "hour hrs time minute") ? SF_MAX_TIME_LIMIT
                       : sf_keyword_holds(word, "job shift task visit trip booking")
                           ? SF_MAX_JOBS_LIMIT
                           : SF_LIMIT_KINDS;
  const int32_t period = sf_keyword_holds(word, "week")        ? SF_PER_WEEK
                         : sf_keyword_holds(word, "day daily") ? SF_PER_DAY
                                                               : SF_OVERALL;
  return kind == SF_LIMIT_KINDS || sf_keyword_holds(word, "month year")
             ? SF_RULE_COLUMNS
             : (sf_rule_column)(SF_FIRST_LIMIT_COLUMN + period * SF_LIMIT_KINDS + kind);
}

bool sf_doubt_rule(sf_reader *reader, sf_place header) {
  const sf_sheet *sheet = header.sheet;
  const char *name = sf_header_at(header);
  const char *word = SF_KEYWORD(name);
  const sf_rule_column repeated = sf_rule_named(sheet->kind, sheet->table.names[header.column]);
  if (repeated != SF_RULE_COLUMNS && sf_reads_rule(reader, sheet, repeated) &&
      !(sheet->asked_rules >> repeated & 1)) {
    SF_WARN_PLACE(reader, header, "column %d has no effect, since column %d is also \"%s\"",
                  header.column + 1, sheet->rules[repeated] + 1, sf_rule_name(repeated));
    return true;
  }
  if (sheet->kind->is_jobs &&
      (doubt_count(reader, header, word) || doubt_buffer(reader, header, word)))
    return true;
  const sf_rule_column rule = likely_rule(sheet, word);
  if (rule >= sheet->kind->end_rule || sheet->rules[rule] != SF_NO_COLUMN)
    return false;
  SF_WARN_PLACE(reader, header,
                "column \"%s\" has no effect; if \"%s\" is meant, rename it or give --column "
                "\"%s=%s\"",
                SF_EXCERPT(name), sf_rule_name(rule), sf_rule_name(rule), SF_EXCERPT(name));
  return true;
}

/* Among jobs, a lone `place` is as often a remark. */
void sf_doubt_places(sf_reader *reader, sf_place header) {
  const sf_sheet *sheet = header.sheet;
  const sf_rule_column rule = sf_rule_in(sheet, header.column);
  if (sf_is_place_rule(rule) && !reader->draft.travel_file &&
      (rule != SF_PLACE_COLUMN || !sheet->kind->is_jobs || sheet->asked_rules >> rule & 1) &&
      sf_is_news(header.sheet, SF_SAID_NO_TRAVEL))
    SF_WARN_PLACE(reader, header,
                  "column \"%s\" has no effect; for machines that must get from place to place, "
                  "give --travel FILE or --travel none",
                  SF_EXCERPT(sf_header_at(header)));
}
