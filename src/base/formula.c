#include "base/formula.h"

#include "base/text.h"

#include <string.h>

bool sf_needs_guard(const char *cell) {
  if (*cell > '@' || sf_is_digit(*cell))
    return false;
  cell += strspn(cell, "'");
  if (*cell == '\t' || *cell == '\r')
    return true;
  cell = sf_skip_spaces(cell);
  if (*cell == '+' || *cell == '-') /* a signed number stays a number */
    return cell[1 + strspn(cell + 1, "0123456789.,:")] != '\0';
  return *cell == '=' || *cell == '@';
}
