/* Writing a result's prices, with the bound that the checker finds for them. */
#pragma once

#include "base/output.h"
#include "model/result.h"

slotfit_code sf_write_certificate(const slotfit_result *result, sf_output *output,
                                  slotfit_error *error);
