/* A model under construction: the one path by which readers and the builder make models. Its
 * owner fills the model's jobs, rows and machines, and adds choices and spans in any order. */
#pragma once

#include "base/names.h"
#include "model/model.h"

typedef struct {
  sf_range machines; /* one machine, or all the copies of one */
  sf_span span;
  bool closed; /* a closure, not a working window */
} sf_machine_span;

typedef struct {
  sf_range machines, blocked; /* each as in a span */
} sf_blocking;

typedef struct {
  int32_t from, line;
  sf_trip trip; /* its time may be SLOTFIT_NO_WAY */
} sf_listed_trip;

/* What a draft numbers by name. The labels are in the order of slotfit_tie. */
typedef enum { SF_SAME_MACHINE_NAMES, SF_ALL_OR_NONE_NAMES, SF_PLACE_NAMES, SF_NAMINGS } sf_naming;

typedef struct {
  slotfit_model *model;
  slotfit_error *error;
  const char *file; /* the jobs', for messages */
  sf_arena scratch; /* freed when the draft is closed */
  int32_t *row_jobs;
  sf_machine_span *spans;
  int64_t span_count, span_capacity, choice_capacity;
  sf_names names[SF_NAMINGS];
  sf_blocking *blockings;
  sf_listed_trip *trips;
  int64_t blocking_count, blocking_capacity, trip_count, trip_capacity, meeting_count;
  const char *travel_file; /* for messages; NULL: the model has no travel */
  char *pool;              /* small things that the model keeps are cut from here */
  size_t pool_left;
} sf_draft;

slotfit_code sf_draft_open(sf_draft *draft, const char *file, slotfit_error *error);

/* If `code` is SLOTFIT_OK, completes the model and hands it over; otherwise frees it. */
slotfit_code sf_draft_close(sf_draft *draft, slotfit_code code, slotfit_model **out);

/* Makes zeroed rows, row_jobs, and room for `most_jobs` jobs. */
slotfit_code sf_draft_make_rows(sf_draft *draft, int32_t row_count, int32_t most_jobs);

/* Makes machines that cost one unit and take any job. They are named `prefix` and a number that
 * counts from `first_number`, unless `prefix` is NULL. */
slotfit_code sf_draft_make_machines(sf_draft *draft, int32_t count, int64_t buffer,
                                    const char *prefix, int32_t first_number);

/* The error for passing SF_MAX_OPTIONS. */
slotfit_code sf_draft_fail_options(const sf_draft *draft, int32_t line);

/* Extends the last choice where it can. */
slotfit_code sf_draft_add_choice(sf_draft *draft, sf_choice choice);
slotfit_code sf_draft_add_span(sf_draft *draft, sf_machine_span span);

/* Memory that lives as long as the model. These three give NULL if memory ran out. */
void *sf_draft_alloc(sf_draft *draft, size_t size, size_t alignment);
const char *sf_draft_copy(sf_draft *draft, const char *text, size_t size);
/* `prefix`, `joint` and `number`, run together. */
const char *sf_draft_name(sf_draft *draft, const char *prefix, const char *joint, int32_t number);

/* Lack of memory is reported when the draft is closed. `line` may be 0. */
void sf_draft_warn(sf_draft *draft, const char *file, int64_t line, const char *format, ...)
    __attribute__((format(printf, 4, 5)));

/* A warning that names its place already, in two parts. */
void sf_draft_note(sf_draft *draft, const char *message, const char *more);
