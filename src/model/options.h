/* The settings of reading and solving, as slotfit_options_set leaves them. */
#pragma once

#include "base/arena.h"
#include "slotfit.h"

typedef enum {
  SF_WEIGHT,
  SF_MACHINES,
  SF_MOVES,
  SF_TIME,
  SF_SPARE,
  SF_TRAVEL,
  SF_BALANCE,
  SF_OBJECTIVE_KINDS
} sf_objective;
typedef enum { SF_AUTO, SF_FLOW, SF_STATES, SF_SUBSETS, SF_SEARCH } sf_method;
typedef enum { SF_SIMD_AUTO, SF_SIMD_SCALAR, SF_SIMD_AVX2, SF_SIMD_AVX512 } sf_simd;
typedef enum { SF_DATES_FROM_FILE, SF_DATES_DMY, SF_DATES_MDY } sf_date_order;
typedef enum { SF_MARK_FROM_FILE, SF_MARK_POINT, SF_MARK_COMMA } sf_decimal_mark;
typedef enum {
  SF_BARE_FROM_FILE,
  SF_BARE_HHMM,
  SF_BARE_YYYYMMDD,
  SF_BARE_EXCEL,
  SF_BARE_NUMBER
} sf_time_format;

/* In order of priority, without repeats. */
typedef struct {
  sf_objective items[SF_OBJECTIVE_KINDS];
  int32_t count;
} sf_objectives;

typedef struct {
  const char *name, *header;
} sf_column_mapping;

/* Keeps the rows whose cell matches the pattern or, if `negated`, those whose cell does not. */
typedef struct {
  const char *header, *pattern;
  bool negated;
} sf_row_filter;

typedef struct {
  const char *name, *value;
} sf_default;

struct slotfit_options {
  sf_arena arena;

  int32_t machine_count; /* 0: not given */
  const char *buffer;    /* as written, since its unit depends on the table's times; or NULL */
  bool inclusive_end;
  sf_date_order date_order;
  sf_decimal_mark decimal_mark;
  const char *encoding; /* NULL: found from the bytes */
  sf_column_mapping *columns;
  sf_row_filter *filters;
  sf_default *defaults;
  int32_t column_count, filter_count, default_count;
  sf_time_format time_format;
  int64_t duration_unit; /* microseconds; 0: not given */
  int64_t day_start;     /* microseconds from midnight */
  bool has_day_start, inclusive_dates;
  const char *min_duration; /* like `buffer` */
  const char *timezone;     /* a name for sf_zone_find, or NULL */
  slotfit_source travel;    /* not given without a name; see sf_allows_no_trips */

  sf_objectives objectives; /* none: the model's default */
  bool has_target;
  slotfit_decimal target;
  sf_method method;
  double time_limit;    /* seconds; may be infinite */
  int64_t work_limit;   /* INT64_MAX: none */
  int64_t memory_limit; /* bytes */
  double gap;
  int32_t threads; /* 0: every core */
  uint64_t seed;
  sf_simd simd;
  bool certify, updatable, verbose;
  bool has_memory_limit; /* otherwise a container may lower it */
  const char **settings; /* each NAME=VALUE */
  int32_t setting_count;
  slotfit_source start; /* a schedule; none without a name */

  slotfit_progress_callback on_progress;
  slotfit_stop_callback on_stop;
  slotfit_log_callback on_log;
  void *progress_context, *stop_context, *log_context;
};

/* `options` itself, or the defaults for NULL. */
const slotfit_options *sf_options_or_defaults(const slotfit_options *options);

/* The list in force: the options' own, or the model's default. `options` may be NULL. */
sf_objectives sf_objectives_in_force(const slotfit_model *model, const slotfit_options *options);

/* Whether the option "travel" is `none`, and so names no table. */
bool sf_allows_no_trips(const slotfit_options *options);

static inline bool sf_objectives_include(sf_objectives objectives, sf_objective objective) {
  for (int32_t i = 0; i < objectives.count; i++)
    if (objectives.items[i] == objective)
      return true;
  return false;
}

static inline bool sf_is_maximised(sf_objective objective) {
  return objective == SF_WEIGHT || objective == SF_TIME;
}

/* Whether the list makes every job required: its first objective is best with nothing placed. */
static inline bool sf_requires_all(sf_objectives objectives) {
  return !sf_is_maximised(objectives.items[0]) && objectives.items[0] != SF_MOVES;
}

const char *sf_objective_name(sf_objective objective);
const char *sf_method_name(sf_method method);
