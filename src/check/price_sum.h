/* What the sum of a certificate's prices and earnings says of the objective. */
#pragma once

#include "check/price_bound.h"

/* `sum` is over the certificate's denominator. */
sf_price_bound sf_bound_from_sum(const slotfit_model *model, const sf_certificate *certificate,
                                 sf_wide sum);
