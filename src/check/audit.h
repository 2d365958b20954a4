/* Finding every rule that a schedule from outside breaks. */
#pragma once

#include "check/lanes.h"
#include "model/result.h"
#include "read/schedule.h"

typedef struct {
  int32_t line;     /* in the schedule; 0 if no row is at fault */
  const char *kind; /* a fixed word, such as "overlap" */
  const char *id;   /* as the model or the row has it; NULL if no job is at fault */
  const char *message;
} sf_violation;

typedef struct {
  const slotfit_model *model;
  const sf_schedule_table *given;
  sf_totals totals;
  int32_t *schedule; /* by each job's first row; left out if that names no known machine */
  int32_t *row_of;   /* each job's first row, or -1 */
  sf_lanes lanes;
  int32_t *stay_of;      /* of each job, or -1 */
  int32_t *outlasted_by; /* of each stay: the last before it in its lane that ends later */
} sf_audit;

/* False without memory. After it, nothing can fail. */
bool sf_audit_start(const slotfit_model *model, const sf_schedule_table *given, sf_arena *arena,
                    sf_audit *audit);

typedef void (*sf_violation_callback)(void *context, const sf_violation *violation);

/* Reports in order of line, and then what belongs to no line. */
void sf_audit_run(const sf_audit *audit, const slotfit_options *options, bool all_required,
                  sf_violation_callback report, void *context);

bool sf_reaches_target(const slotfit_model *model, int64_t weight, slotfit_decimal target);
