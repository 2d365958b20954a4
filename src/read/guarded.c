#include "read/guarded.h"

#include "base/formula.h"

#include <string.h>

enum { LONGEST_NAME = 1000 };

int32_t sf_find_across_guard(const sf_names *names, sf_item name) {
  const char *bare = name.text + (*name.text == '\'');
  /* A signed number has a guard if a list goes on after it. */
  if (name.size == 0 || !(*bare == '+' || *bare == '-' || sf_needs_guard(bare)))
    return SF_NO_NAME;
  if (bare != name.text)
    return sf_names_find(names, bare, name.size - 1);
  if (name.size > LONGEST_NAME)
    return SF_NO_NAME;
  char guarded[LONGEST_NAME + 1] = "'";
  memcpy(guarded + 1, name.text, name.size);
  return sf_names_find(names, guarded, name.size + 1);
}
