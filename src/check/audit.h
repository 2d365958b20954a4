/* Finding every rule that a schedule from outside breaks. */
#pragma once

#include "check/breaches.h"
#include "model/result.h"
#include "read/seating.h"

typedef struct {
  int32_t line;     /* in the schedule; 0 if no row is at fault */
  const char *kind; /* a fixed word, such as "overlap" */
  const char *id;   /* as the model or the row has it; NULL if no job is at fault */
  const char *message;
} sf_violation;

/* Of clashes, and of other breaches. Without a limit, n jobs on one machine would make n * n / 2
 * lines. */
#define SF_MOST_OF_A_ROW 20

typedef struct {
  sf_breach breach;
  int32_t previous; /* of the same row, or -1 */
} sf_noted_breach;

typedef struct {
  const slotfit_model *model;
  const sf_schedule_table *given;
  sf_arena *arena;
  sf_totals totals;
  sf_seating seating;
  sf_lanes lanes;
  int32_t *first_stay;   /* of each seat, or -1 */
  int32_t *next_stay;    /* of each stay: the next of its seat, or -1 */
  int32_t *outlasted_by; /* of each stay: the last before it in its lane whose hold ends later */
  int32_t *last_breach;  /* of each row, and then of each job; or -1. NULL without rules. */
  sf_noted_breach *breaches;
  int32_t breach_count;
  int64_t breach_capacity;
} sf_audit;

/* False without memory. After it, nothing can fail. */
bool sf_audit_start(const slotfit_model *model, const sf_schedule_table *given, sf_arena *arena,
                    sf_audit *audit);

/* The seat that has a job on one of its machines, and the row that put it there. */
int32_t sf_seat_on(const sf_audit *audit, int32_t job, int32_t machine);

static inline int32_t sf_row_on(const sf_audit *audit, int32_t job, int32_t machine) {
  return audit->seating.rows[sf_seat_on(audit, job, machine)];
}

typedef void (*sf_violation_callback)(void *context, const sf_violation *violation);

/* Reports in order of line, and then what belongs to no line. `first` is the objective that leads,
 * and so may require every job. */
void sf_audit_run(const sf_audit *audit, const slotfit_options *options, sf_objective first,
                  sf_violation_callback report, void *context);

bool sf_reaches_target(const slotfit_model *model, int64_t weight, slotfit_decimal target);
