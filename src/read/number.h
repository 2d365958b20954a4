/* Exact decimal numbers as people write them: 1234.5, 1.234,5, $1 234, 1.2e3. */
#pragma once

#include "slotfit.h"

typedef enum {
  SF_NUMBER_OK,
  SF_NUMBER_MALFORMED,
  SF_NUMBER_TOO_FINE,
  SF_NUMBER_TOO_LARGE
} sf_number_fault;

/* `mark` is the decimal mark, '.' or ','; the other one may group thousands. The value has no
 * trailing zeros after the mark. */
sf_number_fault sf_parse_number(const char *text, char mark, slotfit_decimal *value);

/* The same for an unsigned number that other text may follow; moves `*text` past it. */
sf_number_fault sf_scan_number(const char **text, char mark, slotfit_decimal *value);

/* Reads up to `most` digits, at most 18, and gives how many there were. */
static inline int32_t sf_scan_digits(const char **text, int32_t most, int64_t *value) {
  const char *digits = *text;
  int32_t count = 0;
  int64_t sum = 0;
  for (; count < most && digits[count] >= '0' && digits[count] <= '9'; count++)
    sum = sum * 10 + (digits[count] - '0');
  *text = digits + count;
  *value = sum;
  return count;
}
