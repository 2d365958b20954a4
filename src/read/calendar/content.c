#include "read/calendar/content.h"

#include "base/calendar.h"
#include "base/text.h"

#include <string.h>

bool sf_is_calendar(const sf_text *text) {
  const char *first = sf_skip_spaces(text->bytes);
  const char *end = first;
  while (end - first < 32 && *end && *end != '\r' && *end != '\n')
    end++;
  static const char opening[] = "BEGIN:VCALENDAR";
  return (*first == 'B' || *first == 'b') && !text->canonical &&
         sf_same_words_to(first, end, opening, opening + strlen(opening));
}

static int32_t break_length(const char *at) {
  return at[0] == '\r' ? 1 + (at[1] == '\n') : at[0] == '\n';
}

static int32_t fold_length(const char *at) {
  const int32_t length = break_length(at);
  return length && (at[length] == ' ' || at[length] == '\t') ? length + 1 : 0;
}

void sf_mend_folds(sf_text *text) {
  for (char *at = text->bytes; *at; at++)
    for (int32_t length = fold_length(at); length && ((unsigned char)at[length] & 0xC0) == 0x80;
         at++) {
      const char stray = at[length];
      memmove(at + 1, at, (size_t)length);
      *at = stray;
    }
}

static char *unfold_line(sf_content *content) {
  char *const line = content->at;
  char *to = line;
  while (*content->at) {
    const int32_t fold = fold_length(content->at), end = break_length(content->at);
    content->line += end > 0;
    if (!end)
      *to++ = *content->at;
    content->at += fold ? fold : end ? end : 1;
    if (end && !fold)
      break;
  }
  to -= to - sf_trimmed_end(line, to);
  *to = '\0';
  return line;
}

/* Ends the name or parameter at `at` with a NUL, and gives what ended it. */
static char cut_word(char **at) {
  for (bool quoted = false; **at && (quoted || (**at != ';' && **at != ':')); ++*at)
    quoted ^= **at == '"';
  const char ending = **at;
  **at = '\0';
  *at += ending != '\0';
  return ending;
}

sf_property sf_next_property(sf_content *content) {
  while (*content->at) {
    sf_property property = {.line = content->line};
    char *at = unfold_line(content);
    property.name = at;
    char ending = cut_word(&at);
    while (ending == ';') {
      char *parameter = at;
      ending = cut_word(&at);
      property.has_range |=
          sf_after_words(parameter, parameter + strlen(parameter), "RANGE=") != NULL;
      const char *value = sf_after_words(parameter, parameter + strlen(parameter), "TZID=");
      if (!value)
        continue;
      parameter += value - parameter + (*value == '"');
      parameter[strcspn(parameter, "\"")] = '\0';
      property.zone = *parameter ? parameter : NULL;
    }
    property.value = at;
    if (ending == ':') /* any other is blank, or a description's line that was never folded */
      return property;
  }
  return (sf_property){.line = content->line};
}

char *sf_unescape_text(char *value) {
  char *to = value;
  for (const char *from = value; *from; from++) {
    const bool escaped = *from == '\\' && from[1] && strchr("\\,;nN", from[1]);
    from += escaped;
    *to++ = (char)(escaped && (*from == 'n' || *from == 'N') ? '\n' : *from);
  }
  *to = '\0';
  return value;
}

bool sf_scan_calendar_time(const char **text, sf_calendar_time *time) {
  int64_t date = 0, clock = 0;
  if (sf_scan_digits(text, 8, &date) != 8)
    return false;
  const sf_date day = {date / 10000, (int32_t)(date / 100 % 100), (int32_t)(date % 100)};
  *time = (sf_calendar_time){.is_date = **text != 'T'};
  *text += !time->is_date;
  if (day.month < 1 || day.month > 12 || day.day < 1 ||
      day.day > sf_days_in_month(day.year, day.month) ||
      (!time->is_date && sf_scan_digits(text, 6, &clock) != 6))
    return false;
  time->is_utc = !time->is_date && **text == 'Z';
  *text += time->is_utc;
  time->wall =
      ((sf_days_from_date(day) * 24 + clock / 10000) * 60 + clock / 100 % 100) * 60 + clock % 100;
  return clock <= 240000 && clock / 100 % 100 < 60 && clock % 100 <= 60;
}

bool sf_parse_calendar_duration(const char *text, int64_t *days, int64_t *seconds) {
  static const char units[] = "WDTHMS";
  static const int64_t lengths[] = {7, 1, 0, 3600, 60, 1};
  *days = *seconds = 0;
  text += *text == '+';
  if (*text++ != 'P')
    return false;
  const char *allowed = units;
  for (bool timed = false; *text; text++) {
    int64_t count = 0;
    const bool counted = sf_scan_digits(&text, 9, &count) > 0;
    const char *unit = *text ? strchr(allowed, *text) : NULL;
    timed |= *text == 'T';
    if (!unit || counted == (*unit == 'T') || timed != (unit - units >= 2))
      return false;
    *(timed ? seconds : days) += count * lengths[unit - units];
    allowed = unit + 1;
  }
  return allowed > units && *days + *seconds / 86400 < 10000 * 366;
}
