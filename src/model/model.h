/* The user's problem in exact integers. It states rules ("any machine with these tags") and never
 * expands them to a table of jobs by machines. A model does not change once it is built. */
#pragma once

#include "base/arena.h"
#include "base/cells.h"
#include "base/zone.h"
#include "model/original.h"
#include "model/rules.h"
#include "slotfit.h"

/* Indexes into the model's tag_names, ascending. */
typedef struct {
  const int32_t *tags;
  int32_t count;
} sf_tag_set;

/* A window that is open on one side reaches to plus or minus SF_MAX_TIME. */
typedef struct {
  const char *name;
  int32_t tag_set;  /* equal sets have equal indexes; 0 is the empty set */
  int64_t capacity; /* INT64_MAX: no limit */
  int64_t cost, buffer;
  const sf_span *windows;  /* ascending, neither overlapping nor touching; none: always at work */
  const sf_span *closures; /* likewise, and none is empty */
  int32_t window_count, closure_count;
} sf_machine;

#define SF_NO_START INT64_MIN

/* One row of the job table. */
typedef struct {
  int64_t start; /* as stated, for display only; a choice has its own. May be SF_NO_START. */
  int64_t end;   /* exclusive, also under --inclusive-end */
  int64_t size;
  int32_t needs; /* a tag set */
  int32_t line;  /* in the job file; 0 for a model built in memory */
} sf_row;

/* An offer to run a job on any of some machines that passes the row's needs and size. */
typedef struct {
  sf_range machines;
  int32_t row;
  int64_t start, weight;
} sf_choice;

typedef struct {
  const char *name;
  int32_t first_choice, choice_count; /* ascending by machine, and disjoint */
  int32_t row;                        /* its first row */
  sf_range current;                   /* count 0: none. A job on any of these has not moved. */
  bool required;                      /* true for every locked job */
  bool locked;
} sf_job;

typedef enum { SF_TIME_NUMBER, SF_TIME_DATE, SF_TIME_DATETIME, SF_TIME_CLOCK } sf_time_kind;

/* Calendar times count ticks from 1970-01-01 (UTC if `zoned`), clock times from the first midnight.
 */
typedef struct {
  sf_time_kind kind;
  int32_t places;        /* numbers: a tick is 10^-places */
  int64_t ticks_per_day; /* the other kinds */
  bool zoned;
  bool weekly;                   /* clock times whose first midnight is a Monday's */
  bool apart;                    /* the table keeps days and clock times in separate columns */
  bool writes_t, writes_seconds; /* as in 2026-03-04T09:00:00 */
  bool hides_offset;             /* no time was written with one */
  bool has_open_end;
  int32_t utc_offset;  /* in seconds east, of the first time: for axes, and in place of a zone */
  const sf_zone *zone; /* of --timezone, or NULL; it moves times only if `zoned` */
  int64_t day_start;   /* the ticks after midnight at which a day starts */
  int64_t inclusive;   /* the ticks that --inclusive-end added to each end; otherwise 0 */
  int64_t open_end;    /* after every other time; jobs and closures that never end do so here */
} sf_time_scale;

struct slotfit_model {
  sf_arena arena;
  sf_job *jobs;
  sf_row *rows;
  sf_choice *choices;
  sf_machine *machines;
  sf_tag_set *tag_sets;
  const char **tag_names;
  int32_t job_count, row_count, choice_count, machine_count, tag_set_count, tag_count;
  int32_t weight_places, cost_places, size_places;
  uint32_t rules;                  /* sf_model_rule */
  sf_job_rules *job_rules;         /* of each job, or NULL; see sf_rules_of_job */
  sf_machine_rules *machine_rules; /* likewise */
  /* The names of the labels, from index 1 on; the counts include SF_UNTIED. */
  const char **same_machine_names, **all_or_none_names;
  int32_t same_machine_count, all_or_none_count;
  int32_t seat_count; /* the entries of a schedule: one for each job, and then the extra seats */
  sf_travel travel;
  sf_time_scale time;
  bool has_current;    /* there is a `current` column, so the default objective is weight,moves */
  bool prefers_fewest; /* a ptask file, so the default objective is machines */
  bool open_ended;     /* no machines were given: there are as many as the peak overlap needs */
  const char **carried_names;
  int32_t carried_count;
  sf_cells cells; /* the job table as written */
  int32_t start_column, end_column, *carried_columns;
  int64_t *stated_ends;   /* of each row, before --min-duration; NULL without it */
  const char *understood; /* a line on how the tables were read; NULL if that is plain */
  sf_original original;
  const char **warnings;
  int32_t warning_count;
};

/* Why a job cannot run on a machine, in the order tested. */
typedef enum {
  SF_FITS,
  SF_NOT_LISTED,
  SF_LOCKED_ELSEWHERE,
  SF_LACKS_TAG,
  SF_TOO_SMALL,
  SF_OUTSIDE_WINDOWS, /* no one window holds the whole job */
  SF_CLOSED           /* never so for a job of length zero */
} sf_fit;

static inline bool sf_range_holds(sf_range range, int32_t machine) {
  return machine >= range.first && machine - range.first < range.count;
}

static inline sf_span sf_choice_span(const slotfit_model *model, const sf_choice *choice) {
  return (sf_span){choice->start, model->rows[choice->row].end};
}

static inline const sf_job_rules *sf_rules_of_job(const slotfit_model *model, int32_t job) {
  static const sf_job_rules none;
  return model->job_rules ? &model->job_rules[job] : &none;
}

static inline const sf_machine_rules *sf_rules_of_machine(const slotfit_model *model,
                                                          int32_t machine) {
  static const sf_machine_rules none;
  return model->machine_rules ? &model->machine_rules[machine] : &none;
}

/* A job has a seat for each machine that it needs. */
static inline int32_t sf_seats_of(const slotfit_model *model, int32_t job) {
  return 1 + sf_rules_of_job(model, job)->extra_seats;
}

/* Where a schedule keeps the job's machine number `index`, from 0. */
static inline int32_t sf_seat(const slotfit_model *model, int32_t job, int32_t index) {
  return index == 0 ? job : model->job_rules[job].first_extra_seat + index - 1;
}

static inline int32_t sf_meetings_of(const slotfit_model *model, int32_t job) {
  const int32_t count = sf_rules_of_job(model, job)->shift_count;
  return count > 0 ? count : 1;
}

/* A meeting of a job whose first is `first`. */
static inline sf_span sf_meeting(const slotfit_model *model, int32_t job, sf_span first,
                                 int32_t index) {
  const sf_span shift = index == 0 ? (sf_span){0} : model->job_rules[job].shifts[index];
  return (sf_span){first.start + shift.start, first.end + shift.end};
}

static inline sf_span sf_with_own_buffers(const slotfit_model *model, int32_t job, sf_span span) {
  const sf_job_rules *own = sf_rules_of_job(model, job);
  return (sf_span){span.start - own->before, span.end + own->after};
}

bool sf_set_holds(sf_machine_set set, int32_t machine);

static inline bool sf_is_current(const slotfit_model *model, int32_t job, int32_t machine) {
  return sf_range_holds(model->jobs[job].current, machine) ||
         (model->rules & SF_HAS_CURRENT_LISTS &&
          sf_set_holds(model->job_rules[job].more_current, machine));
}

/* NULL if there is no way. Without travel, every trip is free. */
const sf_trip *sf_find_trip(const sf_travel *travel, int32_t from, int32_t to);

/* The number of the day, or of the week from Monday, in which a time lies; 0 for SF_OVERALL. Plain
 * numbers count as minutes from a Monday's midnight. */
int64_t sf_period_of(const sf_time_scale *scale, sf_period_kind period, int64_t time);

/* A row's end as the user would write it, with neither --inclusive-end nor --min-duration added. */
static inline int64_t sf_stated_end(const slotfit_model *model, int32_t row) {
  return (model->stated_ends ? model->stated_ends[row] : model->rows[row].end) -
         model->time.inclusive;
}

/* Whether a time that is shown stands for never. */
static inline bool sf_is_never(const sf_time_scale *scale, int64_t time) {
  return scale->has_open_end && time >= scale->open_end - scale->inclusive;
}

/* The job's choice that lists this machine, or NULL. */
const sf_choice *sf_model_choice(const slotfit_model *model, int32_t job, int32_t machine);

/* For every meeting. `choice` is what sf_model_choice gives for this job and machine, and may be
 * NULL. */
sf_fit sf_model_fit(const slotfit_model *model, int32_t job, const sf_choice *choice,
                    int32_t machine);

#define SF_TIME_TEXT_SIZE 64

/* A time that the user did not write, in the manner of those that they did. Returns `text`. */
const char *sf_time_text(const slotfit_model *model, int64_t time, char text[SF_TIME_TEXT_SIZE]);

/* A job's times as the user gave them, or derived into `text`. With no `choice` (a job left out)
 * they are those of its first row, and the start is empty if it depends on the machine. */
const char *sf_start_text(const slotfit_model *model, int32_t job, const sf_choice *choice,
                          char text[SF_TIME_TEXT_SIZE]);
const char *sf_end_text(const slotfit_model *model, int32_t job, const sf_choice *choice,
                        char text[SF_TIME_TEXT_SIZE]);

/* The cell of a column that is carried through to the schedule. */
const char *sf_carried_cell(const slotfit_model *model, int32_t row, int32_t carried);
