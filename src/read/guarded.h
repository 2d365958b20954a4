/* A name that looks like a formula has a guard in CSV that slotfit wrote (base/formula.h), and none
 * in the tables beside it. A guard is part of the name, but must not keep it from being found. */
#pragma once

#include "base/names.h"
#include "read/list.h"

/* The value of the name that differs from this one only by a guard; or SF_NO_NAME. */
int32_t sf_find_across_guard(const sf_names *names, sf_item name);
