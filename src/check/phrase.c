#include "check/phrase.h"

#include "base/numbers.h"
#include "base/text.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void sf_say(sf_phrase *phrase, const char *text) {
  const size_t length = strnlen(text, sizeof phrase->text - 1 - phrase->length);
  memcpy(phrase->text + phrase->length, text, length);
  phrase->length += length;
  phrase->text[phrase->length] = '\0';
}

void sf_say_format(sf_phrase *phrase, const char *format, ...) {
  char text[sizeof phrase->text];
  va_list arguments;
  va_start(arguments, format);
  (void)vsnprintf(text, sizeof text, format, arguments);
  va_end(arguments);
  sf_say(phrase, text);
}

void sf_say_name(sf_phrase *phrase, const char *name) {
  char excerpt[SF_EXCERPT_SIZE];
  sf_say(phrase, sf_excerpt(name, NULL, excerpt));
}

void sf_say_separator(sf_phrase *phrase, int32_t index, int32_t count) {
  if (index > 0)
    sf_say(phrase, index == count - 1 ? " and " : ", ");
}

static void say_list(sf_phrase *phrase, const slotfit_model *model, bool of_jobs,
                     const int32_t *items, int32_t count) {
  for (int32_t index = 0; index < SF_MIN(count, SF_MOST_LISTED); index++) {
    sf_say_separator(phrase, index, count);
    sf_say_name(phrase,
                of_jobs ? model->jobs[items[index]].name : model->machines[items[index]].name);
  }
  if (count > SF_MOST_LISTED)
    sf_say_format(phrase, " and %d more", count - SF_MOST_LISTED);
}

void sf_say_jobs(sf_phrase *phrase, const slotfit_model *model, const int32_t *jobs,
                 int32_t count) {
  say_list(phrase, model, true, jobs, count);
}

void sf_say_machines(sf_phrase *phrase, const slotfit_model *model, const int32_t *machines,
                     int32_t count) {
  say_list(phrase, model, false, machines, count);
}

void sf_say_span(sf_phrase *phrase, const slotfit_model *model, sf_span span) {
  char text[SF_TIME_TEXT_SIZE];
  sf_say(phrase, "from ");
  sf_say(phrase, sf_time_text(model, span.start, text));
  sf_say(phrase, " to ");
  sf_say(phrase, sf_time_text(model, span.end - model->time.inclusive, text));
}
