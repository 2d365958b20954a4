#include "checking.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  const slotfit_source schedule = text_source("id,machine\na,A#1\nb,B\nc,A#2\n=d,\ne,B\n");
  const slotfit_source certificate = {"input", data, size, false};
  check(&schedule, &certificate, size % 2);
  return 0;
}
