/* A nested search of a problem with ties that has lost some options, and requires more jobs. */
#pragma once

#include "solve/core/ties.h"
#include "solve/portfolio/engine.h"

/* It must not be copied. */
typedef struct {
  sf_arena arena;
  sf_tied_subset subset;
  sf_search *search;
  int32_t *plan;
  sf_incumbent seen; /* of the nested search */
} sf_restricted_search;

/* `keep` marks options, and `required` whole parties. False if the run ended; it must be closed
 * either way. */
bool sf_restricted_open(sf_restricted_search *nested, const bool *keep, const bool *required,
                        const sf_slice *slice, sf_budget *budget);

/* Works for a slice, and offers any better plan. False once it has ended. */
bool sf_restricted_advance(sf_restricted_search *nested, const sf_slice *slice, sf_budget *budget);

/* Leaves it zeroed. */
void sf_restricted_close(sf_restricted_search *nested);
