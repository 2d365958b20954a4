#include "fuzz.h"
#include "support/model_promises.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  const slotfit_source tasks = {"input", data, size, false};
  slotfit_model *model = NULL;
  slotfit_error error;
  if (!succeeded(slotfit_model_read(&tasks, NULL, NULL, NULL, &model, &error), &error))
    return 0;
  const char *broken = broken_promise(model);
  require(!broken, broken);
  slotfit_model_free(model);
  return 0;
}
