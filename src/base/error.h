/* Filling a slotfit_error. Each function returns the code, so that a caller can return at once. */
#pragma once

#include "slotfit.h"

slotfit_code sf_fail(slotfit_error *error, slotfit_code code, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* An input error whose message opens with the file, and the line and column unless they are 0. */
slotfit_code sf_fail_at(slotfit_error *error, const char *file, int64_t line, int64_t column,
                        const char *format, ...) __attribute__((format(printf, 5, 6)));

slotfit_code sf_fail_memory(slotfit_error *error);

#define SF_TRY(call)                                                                               \
  do {                                                                                             \
    const slotfit_code sf_try_code = (call);                                                       \
    if (sf_try_code != SLOTFIT_OK)                                                                 \
      return sf_try_code;                                                                          \
  } while (0)
