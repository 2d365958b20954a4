/* The bound that a certificate's prices prove, from the model alone. */
#pragma once

#include "model/result.h"

typedef enum {
  SF_PRICES_BOUND,      /* no schedule is better than `value` */
  SF_PRICES_INFEASIBLE, /* there is no schedule at all */
  SF_PRICES_NEGATIVE,   /* they prove nothing: `job` may be left out, yet its price is negative */
  SF_PRICES_OVERFLOW    /* they prove nothing: a sum passes 127 bits, or the bound 63 */
} sf_price_verdict;

typedef struct {
  sf_price_verdict verdict;
  int64_t value; /* in the objective's scaled units */
  int32_t job;
} sf_price_bound;

/* Takes any prices, and any positive denominator. False without memory. */
bool sf_bound_from_prices(const slotfit_model *model, const sf_certificate *certificate,
                          sf_price_bound *bound);
