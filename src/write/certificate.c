#include "write/certificate.h"

#include "base/decimal.h"
#include "base/error.h"
#include "check/phrase.h"
#include "check/price_bound.h"
#include "read/certificate.h"

#include <inttypes.h>

static void put_price(sf_output *output, sf_wide price) {
  const int64_t split = sf_power_of_ten(18);
  if (price > -split && price < split)
    sf_put_integer(output, (int64_t)price);
  else
    sf_put_format(output, "%" PRId64 "%018" PRId64, (int64_t)(price / split),
                  (int64_t)((price < 0 ? -price : price) % split));
  sf_put_char(output, '\n');
}

slotfit_code sf_write_certificate(const slotfit_result *result, sf_output *output,
                                  slotfit_error *error) {
  const slotfit_model *model = result->model;
  const sf_certificate *certificate = &result->certificate;
  if (!certificate->prices)
    return sf_fail(error, SLOTFIT_ERROR_USAGE,
                   "the result holds no certificate; set the option certify before solving");
  sf_price_bound bound;
  if (!sf_bound_from_prices(model, certificate, &bound))
    return sf_fail_memory(error);
  if (bound.verdict != SF_PRICES_BOUND && bound.verdict != SF_PRICES_INFEASIBLE)
    return sf_fail(error, SLOTFIT_ERROR_INTERNAL,
                   "a certificate was withheld because it proves nothing; this is a fault in "
                   "slotfit, so please report it");
  const int32_t places = sf_objective_places(model, certificate->objective);
  const slotfit_decimal value = sf_objective_value(model, certificate->objective, bound.value);
  sf_put_format(
      output, "%s %d\nobjective %s\nbound %s\ndenominator %" PRId64 "\nprices %d\n",
      SF_CERTIFICATE_TITLE, SF_CERTIFICATE_VERSION, sf_objective_name(certificate->objective),
      bound.verdict == SF_PRICES_BOUND ? SF_DECIMAL_TEXT(value.units, value.places) : "infeasible",
      certificate->denominator * sf_power_of_ten(places), model->job_count);
  for (int32_t job = 0; job < model->job_count; job++)
    put_price(output, certificate->prices[job]);
  sf_put(output, "end\n");
  return SLOTFIT_OK;
}
