/* Schedules are read by the checker, and by the way back from a reduction. */
#include "checking.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  static slotfit_reduction *reduction;
  const slotfit_source formula = text_source("p cnf 2 2\n1 2 0\n-1 2 0\n");
  const slotfit_source schedule = {"input", data, size, false};
  slotfit_error error;
  if (!reduction)
    require(slotfit_reduce_sat(&formula, &reduction, &error) == SLOTFIT_OK, error.message);
  check(&schedule, NULL, size % 2);
  succeeded(slotfit_reduction_lift(reduction, &schedule, (slotfit_sink){discard, NULL}, &error),
            &error);
  return 0;
}
