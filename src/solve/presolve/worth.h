/* What the model's choices are worth in one stage. */
#pragma once

#include "solve/presolve/scalarise.h"

typedef struct {
  const slotfit_model *model;
  const sf_ranking *ranking;
  sf_wide units[SF_OBJECTIVE_KINDS]; /* as sf_unit_of gives them */
} sf_worth;

sf_worth sf_worth_in_stage(const slotfit_model *model, const sf_ranking *ranking, int32_t count);

static inline sf_wide sf_worth_of(const sf_worth *worth, sf_objective objective, int64_t total) {
  const int64_t divisor = worth->ranking->divisors[objective];
  return (divisor > 1 ? total / divisor : total) * worth->units[objective];
}

/* What one seat of a job earns on a machine beside its weight: its time, less its spare room. */
sf_wide sf_seat_worth(const sf_worth *worth, int32_t job, const sf_choice *choice, int32_t machine);

/* What the scores of weight, spare, travel and balance are worth with nothing placed. */
sf_wide sf_starting_worth(const sf_worth *worth);

static inline bool sf_has_ties(const slotfit_model *model) {
  return model->rules & ~(uint32_t)SF_HAS_JOB_BUFFERS;
}

/* Whether the stage needs a problem with ties. */
bool sf_needs_ties(const sf_worth *worth);
