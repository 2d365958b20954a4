/* The content lines of iCalendar (RFC 5545), and the values in them. */
#pragma once

#include "read/source.h"

typedef struct {
  const char *name; /* NULL at the end of the text */
  char *value;
  const char *zone; /* its TZID, or NULL */
  int32_t line;
  bool has_range; /* as in RANGE=THISANDFUTURE */
} sf_property;

typedef struct {
  char *at;
  int32_t line;
} sf_content;

/* By its first line, before or after decoding. */
bool sf_is_calendar(const sf_text *text);

/* A long line may be folded inside a character, which must be made whole before decoding. */
void sf_mend_folds(sf_text *text);

/* Unfolds the next property and cuts it up, in place. */
sf_property sf_next_property(sf_content *content);

/* In place; gives `value`. */
char *sf_unescape_text(char *value);

typedef struct {
  int64_t wall; /* seconds from 1970-01-01 */
  bool is_date, is_utc;
} sf_calendar_time;

/* Steps over 20270527, 20270527T093000 or that with a Z. */
bool sf_scan_calendar_time(const char **text, sf_calendar_time *time);

/* Days and weeks follow the wall clock, and the rest is exact. */
bool sf_parse_calendar_duration(const char *text, int64_t *days, int64_t *seconds);
