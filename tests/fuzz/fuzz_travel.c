/* The parts are a travel table, lines of "option value", and jobs and machines with places. Fixed
 * jobs stand in for blank ones. */
#include "fuzz.h"
#include "support/model_promises.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  const slotfit_source fixed =
      text_source(size % 2 ? "start,end,place\n0,1,A\n5,6,B\n"
                           : "start,end,place\n9:00,9:30,A\n11:00,12:00,B\n");
  const slotfit_source travel = next_part(&data, &size);
  slotfit_options *options = NULL;
  require(slotfit_options_new(&options, NULL) == SLOTFIT_OK &&
              slotfit_options_set(options, "objective", "machines", NULL) == SLOTFIT_OK &&
              slotfit_options_set_travel(options, &travel, NULL) == SLOTFIT_OK,
          "options can be made");
  set_options(options, next_part(&data, &size));
  const slotfit_source jobs = next_part(&data, &size);
  const slotfit_source machines = next_part(&data, &size);
  slotfit_model *model = NULL;
  slotfit_error error;
  if (succeeded(slotfit_model_read(jobs.size ? &jobs : &fixed, machines.size ? &machines : NULL,
                                   NULL, options, &model, &error),
                &error)) {
    const char *broken = broken_promise(model);
    require(!broken, broken);
  }
  slotfit_model_free(model);
  slotfit_options_free(options);
  return 0;
}
