/* Judging a certificate: its bound is recomputed, and must be the one that it claims. */
#pragma once

#include "check/phrase.h"
#include "check/price_bound.h"
#include "read/certificate.h"

typedef struct {
  sf_objective objective;
  bool valid;
  sf_price_bound bound; /* if valid */
  const char *proves;   /* "optimal", "bound", "target-unreachable", "infeasible" or "nothing" */
  sf_phrase sentence;
} sf_judgement;

/* False without memory. An invalid claim gets its sentence here. */
bool sf_judge_claim(const slotfit_model *model, const slotfit_options *options,
                    const sf_claim *claim, sf_judgement *judgement);

/* Says what a valid claim proves. `totals` are those of a schedule that passed, or NULL. */
void sf_conclude(const slotfit_model *model, const slotfit_options *options,
                 const sf_totals *totals, sf_judgement *judgement);
