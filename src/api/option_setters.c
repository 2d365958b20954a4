#include "api/option_setters.h"

#include "base/text.h"
#include "model/option_values.h"
#include "read/duration.h"
#include "read/times/clock.h"

#include <math.h>
#include <string.h>

enum { MOST_REPEATS = 10000 };

int32_t sf_word_among(const char *value, const char *words) {
  return sf_parse_word(value, value + strlen(value), words);
}

bool sf_is_unlimited(const char *value) {
  return sf_word_among(value, "none|inf|infinity") >= 0;
}

bool sf_set_option_switch(bool *field, const char *value) {
  const int32_t word = sf_word_among(value, "no|yes|false|true|0|1");
  *field = word % 2 == 1;
  return word >= 0;
}

/* A trimmed copy; NULL for blank text or without memory. */
static const char *copy_text(sf_arena *arena, const char *begin, const char *end) {
  begin = sf_skip_spaces(begin);
  end = sf_trimmed_end(begin, end);
  char *copy = begin < end ? SF_NEW(arena, char, end - begin + 1) : NULL;
  return copy ? memcpy(copy, begin, (size_t)(end - begin)) : NULL;
}

bool sf_set_option_text(sf_arena *arena, const char **field, const char *value) {
  *field = copy_text(arena, value, value + strlen(value));
  return *field != NULL;
}

/* Appends an item to the list at `address`, for an option that may be repeated. */
static bool append(sf_arena *arena, void *address, int32_t *count, const void *item, size_t size) {
  char *items = NULL;
  memcpy(&items, address, sizeof items);
  items = *count < MOST_REPEATS ? sf_arena_resize(arena, items, *count + 1, size) : NULL;
  if (!items)
    return false;
  memcpy(items + (size_t)(*count)++ * size, item, size);
  memcpy(address, &items, sizeof items);
  return true;
}

static bool split_pair(sf_arena *arena, const char *text, const char **name, const char **value) {
  const char *equals = strchr(text, '=');
  *name = equals ? copy_text(arena, text, equals) : NULL;
  return *name && sf_set_option_text(arena, value, equals + 1);
}

bool sf_add_option_column(slotfit_options *options, const char *text) {
  sf_column_mapping item;
  return split_pair(&options->arena, text, &item.name, &item.header) &&
         append(&options->arena, &options->columns, &options->column_count, &item, sizeof item);
}

bool sf_add_option_default(slotfit_options *options, const char *text) {
  sf_default item;
  return split_pair(&options->arena, text, &item.name, &item.value) &&
         append(&options->arena, &options->defaults, &options->default_count, &item, sizeof item);
}

/* The value may be blank, and == is as good as =. */
bool sf_add_option_filter(slotfit_options *options, const char *text) {
  const char *equals = strchr(text, '=');
  if (!equals)
    return false;
  sf_row_filter item = {.negated = equals > text && equals[-1] == '!', .pattern = ""};
  item.header = copy_text(&options->arena, text, equals - item.negated);
  const char *value = sf_skip_spaces(equals + 1 + (equals[1] == '=' && equals[2] != '"'));
  return item.header && (!*value || sf_set_option_text(&options->arena, &item.pattern, value)) &&
         append(&options->arena, &options->filters, &options->filter_count, &item, sizeof item);
}

bool sf_set_option_duration_unit(int64_t *unit, const char *value) {
  value = sf_skip_spaces(value);
  *unit = sf_take_unit(&value);
  return *unit > 0 && !*sf_skip_spaces(value);
}

bool sf_set_option_day_start(slotfit_options *options, const char *value) {
  const char *text = NULL;
  options->has_day_start = true;
  return sf_set_option_text(&options->arena, &text, value) &&
         sf_parse_time_of_day(text, &options->day_start);
}

bool sf_add_option_setting(slotfit_options *options, const char *text) {
  const char *setting = NULL;
  return sf_set_option_text(&options->arena, &setting, text) &&
         append(&options->arena, &options->settings, &options->setting_count, &setting,
                sizeof setting);
}

bool sf_set_option_objectives(sf_objectives *list, const char *value) {
  *list = (sf_objectives){0};
  for (uint32_t seen = 0;;) {
    const char *end = value + strcspn(value, ",");
    const int32_t word =
        sf_parse_word(value, end, "weight|machines|moves|time|spare|travel|balance");
    if (word < 0 || (seen >> word & 1))
      return false;
    seen |= 1U << word;
    list->items[list->count++] = (sf_objective)word;
    if (!*end)
      return true;
    value = end + 1;
  }
}

bool sf_set_option_time_limit(double *seconds, const char *value) {
  const char *unit = NULL;
  *seconds = INFINITY;
  return sf_is_unlimited(value) ||
         (sf_parse_amount(value, seconds, &unit) && sf_word_among(unit, "|s") >= 0);
}

bool sf_set_option_gap(double *gap, const char *value) {
  const char *unit = NULL;
  if (!sf_parse_amount(value, gap, &unit) || sf_word_among(unit, "|%") < 0)
    return false;
  *gap /= *unit ? 100 : 1;
  return *gap <= 1;
}

bool sf_set_option_count(int32_t *field, const char *value, uint64_t least, uint64_t most) {
  uint64_t count = 0;
  const bool valid = sf_parse_whole(value, least, most, &count);
  *field = (int32_t)count;
  return valid;
}

bool sf_set_option_work_limit(int64_t *field, const char *value) {
  uint64_t work = INT64_MAX;
  const bool valid = sf_is_unlimited(value) || sf_parse_whole(value, 0, INT64_MAX, &work);
  *field = (int64_t)work;
  return valid;
}
