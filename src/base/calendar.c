#include "base/calendar.h"

#include <stdbool.h>

enum { DAYS_IN_400_YEARS = 146097, DAYS_BEFORE_1970 = 719528 };

static bool is_leap(int64_t year) {
  return year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
}

static int32_t days_before_month(int64_t year, int32_t month) {
  static const int16_t days[] = {0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365};
  return days[month - 1] + (month > 2 && is_leap(year));
}

int32_t sf_days_in_month(int64_t year, int32_t month) {
  return days_before_month(year, month + 1) - days_before_month(year, month);
}

int64_t sf_days_from_date(sf_date date) {
  const int64_t cycles = date.year / 400 - (date.year % 400 < 0);
  const int64_t year = date.year - 400 * cycles;
  const int64_t leap_days = (year + 3) / 4 - (year + 99) / 100 + (year + 399) / 400;
  return cycles * DAYS_IN_400_YEARS + year * 365 + leap_days + days_before_month(year, date.month) +
         date.day - 1 - DAYS_BEFORE_1970;
}

sf_date sf_date_from_days(int64_t days) {
  /* Start from a year that is a little too late, and step back. */
  sf_date date = {1972 + days / DAYS_IN_400_YEARS * 400 + days % DAYS_IN_400_YEARS / 365, 1, 1};
  while (sf_days_from_date(date) > days)
    date.year--;
  const int32_t day_of_year = (int32_t)(days - sf_days_from_date(date));
  while (days_before_month(date.year, date.month + 1) <= day_of_year)
    date.month++;
  date.day += day_of_year - days_before_month(date.year, date.month);
  return date;
}
