/* The parts are jobs, machines, closures, and lines of "option value". */
#include "fuzz.h"
#include "support/model_promises.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  const bool canonical = size % 16 == 0;
  slotfit_source jobs = next_part(&data, &size);
  const slotfit_source machines = next_part(&data, &size);
  const slotfit_source closures = next_part(&data, &size);
  jobs.canonical = canonical;
  slotfit_options *options = NULL;
  require(slotfit_options_new(&options, NULL) == SLOTFIT_OK, "options can be made");
  set_options(options, next_part(&data, &size));
  slotfit_model *model = NULL;
  slotfit_error error;
  if (succeeded(slotfit_model_read(&jobs, machines.size ? &machines : NULL,
                                   closures.size ? &closures : NULL, options, &model, &error),
                &error)) {
    const char *broken = broken_promise(model);
    require(!broken, broken);
  }
  slotfit_model_free(model);
  slotfit_options_free(options);
  return 0;
}
