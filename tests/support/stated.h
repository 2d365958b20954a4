/* A model's ties, blocks, limits and trips as text, with times in ticks. */
#pragma once

#include "support/reading.h"

/* Each job and then each machine that has a rule, and then the trips, parted by "; ":
 *   a -5 +10 same:L all:K x2 @A@B >North>South meets+7+14
 *   Hall blocks East,West time/week<=1200 >Depot>
 *   North>South 40$2.5 */
void expect_stated(const slotfit_model *model, const char *expected);
void expect_rules(reading input, const char *expected);
