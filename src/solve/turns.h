/* One stage: the optimizer takes turns with whichever specialists suit the problem, and all share
 * one plan and one bound. */
#pragma once

#include "solve/fewest.h"
#include "solve/quest.h"

/* When a stage that has a plan gives way to the next. */
typedef struct {
  int64_t work;
  double time; /* a stage that ends by this leaves the quest in a hurry */
} sf_stage_limit;

/* Optimises the first `count` objectives. `fewest` may be NULL. */
slotfit_code sf_run_stage(sf_quest *quest, int32_t count, sf_stage_limit limit, sf_fewest *fewest,
                          slotfit_error *error);
