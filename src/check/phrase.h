/* One line of explanation, built piece by piece. */
#pragma once

#include "base/decimal.h"
#include "model/model.h"

/* Roomy enough for any sentence here, since names are cut short. Start with sf_phrase_start. */
typedef struct {
  size_t length;
  char text[6144];
} sf_phrase;

static inline void sf_phrase_start(sf_phrase *phrase) {
  phrase->length = 0;
  phrase->text[0] = '\0';
}

void sf_say(sf_phrase *phrase, const char *text);
void sf_say_format(sf_phrase *phrase, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* A user's text: at most its start, and without control characters. */
void sf_say_name(sf_phrase *phrase, const char *name);

/* What stands before one of `count` items in a list such as "a, b and c". */
void sf_say_separator(sf_phrase *phrase, int32_t index, int32_t count);

#define SF_MOST_LISTED 8

/* "a, b, c and 5 more", for jobs or for machines. Only those listed are read. */
void sf_say_jobs(sf_phrase *phrase, const slotfit_model *model, const int32_t *jobs, int32_t count);
void sf_say_machines(sf_phrase *phrase, const slotfit_model *model, const int32_t *machines,
                     int32_t count);

/* "from 9:00 to 10:30", with the end as the user would write it. */
void sf_say_span(sf_phrase *phrase, const slotfit_model *model, sf_span span);

static inline const char *sf_plural(int64_t count) {
  return count == 1 ? "" : "s";
}
