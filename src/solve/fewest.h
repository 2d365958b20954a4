/* Driving the cover engine, with a different seed on each thread, when `machines` comes first. */
#pragma once

#include "solve/cover.h"
#include "solve/quest.h"

/* Zeroed, it is ready to use. */
typedef struct {
  sf_cover *covers[SF_MAX_THREADS];
  int64_t slice; /* the work of each in the last round */
} sf_fewest;

/* One round of at least `work`, whose findings go into the quest. True if it improved the plan. */
bool sf_fewest_advance(sf_fewest *fewest, sf_quest *quest, int64_t work);

void sf_fewest_free(sf_fewest *fewest);
