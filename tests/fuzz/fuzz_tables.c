/* The parts are jobs, machines, closures, and lines of "option value". */
#include "fuzz.h"
#include "support/model_promises.h"

static void set_options(slotfit_options *options, slotfit_source lines) {
  char text[256] = {0};
  memcpy(text, lines.data, lines.size < sizeof text ? lines.size : sizeof text - 1);
  char *rest = NULL;
  for (char *name = strtok_r(text, "\n", &rest); name; name = strtok_r(NULL, "\n", &rest)) {
    char *space = strchr(name, ' ');
    if (space) {
      *space = '\0';
      (void)slotfit_options_set(options, name, space + 1, NULL);
    }
  }
}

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
