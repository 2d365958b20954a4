/* A certificate as its file states it, before any of it is believed. */
#pragma once

#include "model/result.h"

#define SF_CERTIFICATE_TITLE "slotfit-certificate"
#define SF_CERTIFICATE_VERSION 1

typedef struct {
  sf_objective objective;
  bool infeasible; /* is claimed, in place of a bound */
  slotfit_decimal bound;
  int64_t denominator; /* of prices in the tables' own units, not the model's scaled ones */
  int32_t job_count;
  sf_wide *prices;
} sf_claim;

/* All memory belongs to `arena`. */
slotfit_code sf_certificate_read(const slotfit_source *source, sf_arena *arena, sf_claim *claim,
                                 slotfit_error *error);
