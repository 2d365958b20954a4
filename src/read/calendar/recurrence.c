#include "read/calendar/recurrence.h"

#include "base/calendar.h"
#include "base/keyword.h"
#include "base/text.h"

enum { FREQ, INTERVAL, COUNT, UNTIL, WKST, BYDAY, BYMONTHDAY, BYMONTH, BYSETPOS, PARTS };
enum { WEEK = 7, MONTHS = 12 };

static int32_t take_word(const char **text, const char *words) {
  const char *begin = *text;
  while (sf_is_letter(**text))
    ++*text;
  return *text == begin ? -1 : sf_keyword_place(SF_KEYWORD_TO(begin, *text), words);
}

static int32_t take_weekday(const char **text) {
  return take_word(text, "mo tu we th fr sa su");
}

/* One item of a list, such as -1 or 2TU. */
static bool take_item(const char **text, int32_t part, sf_day_rule *rule) {
  static const int64_t most[PARTS] = {
      [BYDAY] = 53, [BYMONTHDAY] = 31, [BYMONTH] = MONTHS, [BYSETPOS] = SF_MOST_DAYS_IN_YEAR};
  const bool back = sf_take_char(text, '-');
  const bool has_sign = back || sf_take_char(text, '+');
  int64_t number = 0;
  const bool has_number = sf_scan_digits(text, 3, &number) > 0;
  if (has_number ? number == 0 || number > most[part] : has_sign || part != BYDAY)
    return false;
  if (part == BYSETPOS) {
    rule->positions[back][number] = rule->has_positions = true;
    return true;
  }
  const int32_t weekday = part == BYDAY ? take_weekday(text) : 0;
  if (weekday < 0 || (part == BYMONTH && back))
    return false;
  rule->has_weekdays |= part == BYDAY;
  rule->has_ordinals |= part == BYDAY && has_number;
  *(part == BYDAY     ? &rule->weekdays[weekday][back]
    : part == BYMONTH ? &rule->months
                      : &rule->month_days[back]) |= (uint64_t)1 << number;
  return true;
}

static bool take_value(const char **text, int32_t part, sf_day_rule *rule) {
  switch (part) {
  case FREQ: {
    const int32_t word = take_word(text, "daily weekly monthly yearly");
    rule->frequency = word < 0 ? SF_DAILY : (sf_frequency)word;
    return word >= 0;
  }
  case INTERVAL:
    return sf_scan_digits(text, 6, &rule->interval) > 0 && rule->interval > 0;
  case COUNT:
    return sf_scan_digits(text, 18, &rule->count) > 0 && rule->count > 0;
  case UNTIL:
    rule->has_until = true;
    return sf_scan_calendar_time(text, &rule->until);
  case WKST:
    rule->week_start = take_weekday(text);
    return rule->week_start >= 0;
  default:
    do {
      *text = sf_skip_spaces(*text);
      if (!take_item(text, part, rule))
        return false;
    } while (sf_take_char(text, ','));
    return true;
  }
}

/* What a rule leaves open is as on its first day. */
static void fill_from_first_day(sf_day_rule *rule) {
  const sf_date date = sf_date_from_days(rule->first_day);
  if (rule->has_weekdays || rule->month_days[0] || rule->month_days[1])
    return;
  if (rule->frequency == SF_WEEKLY) {
    rule->weekdays[sf_weekday(rule->first_day)][0] = 1;
    rule->has_weekdays = true;
  }
  if (rule->frequency >= SF_MONTHLY)
    rule->month_days[0] = (uint64_t)1 << date.day;
  if (rule->frequency == SF_YEARLY && !rule->months)
    rule->months = (uint64_t)1 << date.month;
}

const char *sf_parse_day_rule(const char *text, int64_t first_day, sf_day_rule *rule) {
  *rule = (sf_day_rule){.interval = 1, .first_day = first_day};
  const char *parts[PARTS] = {NULL};
  for (const char *at = text; *at; at += *at == ';') {
    const char *begin = at;
    const int32_t part =
        take_word(&at, "freq interval count until wkst byday bymonthday bymonth bysetpos");
    if (part < 0 || parts[part] || !sf_take_char(&at, '=') || !take_value(&at, part, rule) ||
        (*at && *at != ';'))
      return begin;
    parts[part] = begin;
  }
  if (!parts[FREQ])
    return text;
  if (rule->has_ordinals && rule->frequency < SF_MONTHLY)
    return parts[BYDAY];
  if (parts[BYMONTHDAY] && rule->frequency == SF_WEEKLY)
    return parts[BYMONTHDAY];
  fill_from_first_day(rule);
  return NULL;
}

static void find_period(const sf_day_rule *rule, int64_t index, sf_rule_period *period) {
  const int64_t steps = index * rule->interval;
  if (rule->frequency <= SF_WEEKLY) {
    const bool weekly = rule->frequency == SF_WEEKLY;
    period->length = weekly ? WEEK : 1;
    period->first = rule->first_day + steps * period->length -
                    (weekly ? (sf_weekday(rule->first_day) + WEEK - rule->week_start) % WEEK : 0);
    return;
  }
  const sf_date date = sf_date_from_days(rule->first_day);
  const int64_t length = rule->frequency == SF_MONTHLY ? 1 : MONTHS;
  const int64_t month = (date.year * MONTHS + date.month - 1) / length * length + steps * length;
  const int64_t next = month + length;
  period->first = sf_days_from_date((sf_date){month / MONTHS, (int32_t)(month % MONTHS) + 1, 1});
  period->length =
      sf_days_from_date((sf_date){next / MONTHS, (int32_t)(next % MONTHS) + 1, 1}) - period->first;
}

static bool lists(const uint64_t ordinals[2], int64_t from_front, int64_t from_back) {
  return (ordinals[0] >> from_front & 1) || (ordinals[1] >> from_back & 1);
}

static bool allows(const sf_day_rule *rule, const sf_rule_period *period, int64_t day) {
  const sf_date date = sf_date_from_days(day);
  const int32_t month_length = sf_days_in_month(date.year, date.month);
  if ((rule->months && !(rule->months >> date.month & 1)) ||
      ((rule->month_days[0] || rule->month_days[1]) &&
       !lists(rule->month_days, date.day, month_length + 1 - date.day)))
    return false;
  /* "The second Tuesday" is that of the month, unless a yearly rule names no month. */
  const int64_t before = rule->months ? date.day - 1 : day - period->first;
  const int64_t after = (rule->months ? month_length : period->length) - 1 - before;
  const uint64_t *ordinals = rule->weekdays[sf_weekday(day)];
  return !rule->has_weekdays || (ordinals[0] & 1) ||
         lists(ordinals, before / WEEK + 1, after / WEEK + 1);
}

void sf_expand_period(const sf_day_rule *rule, int64_t index, sf_rule_period *period) {
  find_period(rule, index, period);
  int32_t count = 0;
  for (int64_t day = period->first; day < period->first + period->length; day++)
    if (allows(rule, period, day))
      period->days[count++] = day;
  period->count = 0;
  for (int32_t at = 0; at < count; at++)
    if (!rule->has_positions || rule->positions[0][at + 1] || rule->positions[1][count - at])
      period->days[period->count++] = period->days[at];
}
