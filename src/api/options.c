/* The one table of options, and setting them by name. */
#include "model/options.h"

#include "api/option_setters.h"
#include "base/error.h"
#include "base/text.h"
#include "model/limits.h"
#include "model/option_values.h"
#include "solve/portfolio/registry.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_THREADS = 1024 };

typedef enum {
  MACHINE_COUNT,
  TRAVEL,
  BUFFER,
  INCLUSIVE_END,
  DATE_ORDER,
  DECIMAL_MARK,
  ENCODING,
  COLUMN,
  WHERE,
  DEFAULT,
  TIME_FORMAT,
  DURATION_UNIT,
  DAY_STARTS,
  INCLUSIVE_DATES,
  MIN_DURATION,
  TIMEZONE,
  OBJECTIVE,
  TARGET,
  METHOD,
  TIME_LIMIT,
  WORK_LIMIT,
  MEMORY_LIMIT,
  GAP,
  THREADS,
  SEED,
  SIMD,
  CERTIFY,
  UPDATABLE,
  START,
  SET,
  VERBOSE,
  OPTION_COUNT
} option;

static const struct {
  slotfit_option_info info;
  const char *expected; /* NULL: one of the words of its value_name, in the order of their enum */
} table[OPTION_COUNT] = {
    [MACHINE_COUNT] = {{"machine-count", "N", "make N identical machines, M1 to MN", true},
                       "a whole number from 1 to 1000000"},
    [TRAVEL] = {{"travel", "FILE|none", "times between places; none allows no empty runs", true},
                "the path of a table, or none"},
    [BUFFER] = {{"buffer", "TIME", "least idle time between two jobs on a machine", true},
                "a length of time, such as 2, 45m or 1h30m"},
    [INCLUSIVE_END] = {{"inclusive-end", NULL, "a job also occupies its last day or unit", true},
                       "yes or no"},
    [DATE_ORDER] = {{"date-order", "dmy|mdy", "whether the day or the month comes first", true},
                    NULL},
    [DECIMAL_MARK] = {{"decimal-mark", "point|comma", "which mark starts a fraction", true}, NULL},
    [ENCODING] = {{"encoding", "NAME", "how the tables are encoded, if not as it seems", true},
                  "the name of an encoding, such as utf-8 or windows-1252"},
    [COLUMN] = {{"column", "NAME=HEADER", "read your own header as a known column", true},
                "NAME=HEADER, such as start=Arrival"},
    [WHERE] = {{"where", "HEADER=VALUE", "keep only such rows; != drops them, * is a wildcard",
                true},
               "HEADER=VALUE or HEADER!=VALUE, such as Status!=cancelled*"},
    [DEFAULT] = {{"default", "NAME=VALUE", "fill a blank or absent column", true},
                 "NAME=VALUE, such as duration=45m or end=never"},
    [TIME_FORMAT] = {{"time-format", "hhmm|yyyymmdd|excel|number",
                      "what bare numbers in time columns are", true},
                     NULL},
    [DURATION_UNIT] = {{"duration-unit", "UNIT", "the unit of bare durations", true},
                       "a unit of time, such as s, min, h or d"},
    [DAY_STARTS] = {{"day-starts", "HH:MM", "earlier clock times belong to the night after", true},
                    "a time of day, such as 06:00"},
    [INCLUSIVE_DATES] = {{"inclusive-dates", NULL, "an end that is a plain date occupies that day",
                          true},
                         "yes or no"},
    [MIN_DURATION] = {{"min-duration", "TIME", "a shorter job holds its machine this long", true},
                      "a length of time, such as 1, 30m or 1d"},
    [TIMEZONE] = {{"timezone", "ZONE", "the zone of wall-clock times and of days", true},
                  "the name of a zone, such as Europe/Berlin"},
    [OBJECTIVE] = {{"objective", "LIST",
                    "weight, time, machines, moves, spare, travel, balance; by priority", true},
                   "a list of weight, time, machines, moves, spare, travel and balance without "
                   "repeats, such as weight,moves"},
    [TARGET] = {{"target", "W", "ask whether a total weight of W can be reached", false},
                "a weight, such as 250, 99.5 or -3"},
    [METHOD] = {{"method", "auto|flow|states|subsets|search", "the algorithm (auto)", false}, NULL},
    [TIME_LIMIT] = {{"time-limit", "SECONDS", "stop after this long, or none (10)", false},
                    "seconds, such as 0.5 or 60, or none"},
    [WORK_LIMIT] = {{"work-limit", "N", "stop after N units of work, repeatably (none)", false},
                    "a whole number, such as 1e9, or none"},
    [MEMORY_LIMIT] = {{"memory-limit", "SIZE", "the most memory for the search (4G)", false},
                      "a size with a unit, such as 512M or 4G, or none"},
    [GAP] = {{"gap", "G", "stop once proven within this share of the best (0)", false},
             "a share from 0 to 1, such as 0.01 or 1%"},
    [THREADS] = {{"threads", "N", "how many threads to use; 0 is one for each core (0)", false},
                 "a whole number from 0 to 1024"},
    [SEED] = {{"seed", "N", "where the search's random choices start (0)", false},
              "a whole number of zero or more"},
    [SIMD] = {{"simd", "auto|scalar|avx2|avx512", "the vector instructions to use (auto)", false},
              NULL},
    [CERTIFY] = {{"certify", NULL, "keep the prices that a certificate needs", false}, "yes or no"},
    [UPDATABLE] = {{"updatable", NULL, "keep the job table as it came, to write it again", true},
                   "yes or no"},
    [START] = {{"start", "SCHEDULE", "begin from this schedule, repaired if need be", false},
               "the path of a schedule"},
    [SET] = {{"set", "NAME=VALUE", "set a parameter or switch an engine off; help lists them",
              false},
             "NAME=VALUE"},
    [VERBOSE] = {{"verbose", NULL, "log each gain, and then each engine's work", false},
                 "yes or no"},
};

const slotfit_option_info *slotfit_option_at(size_t index) {
  return index < OPTION_COUNT ? &table[index].info : NULL;
}

slotfit_code slotfit_options_new(slotfit_options **out, slotfit_error *error) {
  if (!out)
    return sf_fail(error, SLOTFIT_ERROR_USAGE, "slotfit_options_new needs somewhere to put them");
  *out = calloc(1, sizeof **out);
  if (!*out)
    return sf_fail_memory(error);
  **out = *sf_options_or_defaults(NULL);
  return SLOTFIT_OK;
}

void slotfit_options_free(slotfit_options *options) {
  if (options)
    sf_arena_free(&options->arena);
  free(options);
}

void slotfit_options_on_progress(slotfit_options *options, slotfit_progress_callback callback,
                                 void *context) {
  if (!options)
    return;
  options->on_progress = callback;
  options->progress_context = context;
}

void slotfit_options_on_stop(slotfit_options *options, slotfit_stop_callback callback,
                             void *context) {
  if (!options)
    return;
  options->on_stop = callback;
  options->stop_context = context;
}

void slotfit_options_on_log(slotfit_options *options, slotfit_log_callback callback,
                            void *context) {
  if (!options)
    return;
  options->on_log = callback;
  options->log_context = context;
}

static slotfit_code set_source(slotfit_options *options, option which, const slotfit_source *source,
                               slotfit_error *error) {
  const char *name = table[which].info.name;
  if (!options || !source || (!source->name && !source->data))
    return sf_fail(error, SLOTFIT_ERROR_USAGE, "%s needs options, and a path or data",
                   which == START ? "a start" : name);
  void *data = source->data ? SF_NEW_RAW(&options->arena, char, source->size) : NULL;
  if (source->data && !data)
    return sf_fail_memory(error);
  SF_TRY(slotfit_options_set(options, name, source->name ? source->name : name, error));
  slotfit_source *kept = which == START ? &options->start : &options->travel;
  *kept = (slotfit_source){kept->name, data ? memcpy(data, source->data, source->size) : NULL,
                           source->size, source->canonical};
  return SLOTFIT_OK;
}

slotfit_code slotfit_options_set_start(slotfit_options *options, const slotfit_source *schedule,
                                       slotfit_error *error) {
  return set_source(options, START, schedule, error);
}

slotfit_code slotfit_options_set_travel(slotfit_options *options, const slotfit_source *travel,
                                        slotfit_error *error) {
  return set_source(options, TRAVEL, travel, error);
}

bool slotfit_setting_at(size_t index, slotfit_setting_info *info) {
  return info && sf_setting_at(index, info);
}

static bool set_word(slotfit_options *options, option which, const char *value) {
  const int32_t word = sf_word_among(value, table[which].info.value_name);
  if (word < 0)
    return false;
  if (which == DATE_ORDER)
    options->date_order = (sf_date_order)(SF_DATES_DMY + word);
  else if (which == DECIMAL_MARK)
    options->decimal_mark = (sf_decimal_mark)(SF_MARK_POINT + word);
  else if (which == TIME_FORMAT)
    options->time_format = (sf_time_format)(SF_BARE_HHMM + word);
  else if (which == METHOD)
    options->method = (sf_method)word;
  else
    options->simd = (sf_simd)word;
  return true;
}

static bool set(slotfit_options *options, option which, const char *value) {
  switch (which) {
  case MACHINE_COUNT:
    return sf_set_option_count(&options->machine_count, value, 1, SF_MAX_MACHINES);
  case BUFFER:
    return sf_set_option_text(&options->arena, &options->buffer, value);
  case INCLUSIVE_END:
    return sf_set_option_switch(&options->inclusive_end, value);
  case ENCODING:
    return sf_set_option_text(&options->arena, &options->encoding, value);
  case COLUMN:
    return sf_add_option_column(options, value);
  case WHERE:
    return sf_add_option_filter(options, value);
  case DEFAULT:
    return sf_add_option_default(options, value);
  case DURATION_UNIT:
    return sf_set_option_duration_unit(&options->duration_unit, value);
  case DAY_STARTS:
    return sf_set_option_day_start(options, value);
  case INCLUSIVE_DATES:
    return sf_set_option_switch(&options->inclusive_dates, value);
  case MIN_DURATION:
    return sf_set_option_text(&options->arena, &options->min_duration, value);
  case TIMEZONE:
    return sf_set_option_text(&options->arena, &options->timezone, value);
  case OBJECTIVE:
    return sf_set_option_objectives(&options->objectives, value);
  case TARGET:
    options->has_target = true;
    return sf_parse_signed(value, &options->target);
  case TIME_LIMIT:
    return sf_set_option_time_limit(&options->time_limit, value);
  case WORK_LIMIT:
    return sf_set_option_work_limit(&options->work_limit, value);
  case START:
    options->start = (slotfit_source){0};
    return sf_set_option_text(&options->arena, &options->start.name, value);
  case TRAVEL:
    options->travel = (slotfit_source){0};
    return sf_set_option_text(&options->arena, &options->travel.name, value);
  case SET:
    return sf_add_option_setting(options, value);
  case VERBOSE:
    return sf_set_option_switch(&options->verbose, value);
  case MEMORY_LIMIT:
    options->has_memory_limit = true;
    options->memory_limit = INT64_MAX;
    return sf_is_unlimited(value) || sf_parse_bytes(value, &options->memory_limit);
  case GAP:
    return sf_set_option_gap(&options->gap, value);
  case THREADS:
    return sf_set_option_count(&options->threads, value, 0, MOST_THREADS);
  case SEED:
    return sf_parse_whole(value, 0, UINT64_MAX, &options->seed);
  case UPDATABLE:
    return sf_set_option_switch(&options->updatable, value);
  case CERTIFY:
    return sf_set_option_switch(&options->certify, value);
  default:
    return set_word(options, which, value);
  }
}

static bool is_utf8(const char *text) {
  for (int32_t length = 0; *text; text += length)
    if ((length = sf_utf8_length(text)) == 0)
      return false;
  return true;
}

static slotfit_code fail_name(const char *name, slotfit_error *error) {
  char names[OPTION_COUNT * 24];
  char *end = names;
  for (option which = 0; which < OPTION_COUNT; which++)
    end = stpcpy(stpcpy(end, which ? ", " : ""), table[which].info.name);
  return sf_fail(error, SLOTFIT_ERROR_USAGE, "there is no option \"%s\"; the options are %s",
                 SF_EXCERPT(name), names);
}

slotfit_code slotfit_options_set(slotfit_options *options, const char *name, const char *value,
                                 slotfit_error *error) {
  if (!options || !name || !value)
    return sf_fail(error, SLOTFIT_ERROR_USAGE, "an option needs a name and a value");
  if (!is_utf8(name) || !is_utf8(value))
    return sf_fail(error, SLOTFIT_ERROR_USAGE, "an option's name and value must be UTF-8 text");
  option which = 0;
  while (which < OPTION_COUNT && strcmp(table[which].info.name, name) != 0)
    which++;
  if (which == OPTION_COUNT)
    return fail_name(name, error);
  if (which == SET)
    SF_TRY(sf_apply_setting(value, &(sf_parameters){0}, error));
  /* A value that is refused must leave every setting as it was. */
  slotfit_options changed = *options;
  changed.arena.failed = false;
  const bool valid = set(&changed, which, value);
  options->arena = changed.arena;
  if (changed.arena.failed)
    return sf_fail_memory(error);
  if (!valid)
    return sf_fail(error, SLOTFIT_ERROR_USAGE, "--%s takes %s, not \"%s\"",
                   which == MACHINE_COUNT ? "machines" : name,
                   table[which].expected ? table[which].expected : table[which].info.value_name,
                   SF_EXCERPT(value));
  *options = changed;
  return SLOTFIT_OK;
}
