/* From the holds of patterns to runs of slots. */
#pragma once

#include "solve/core/budget.h"
#include "solve/ties/patterns.h"

/* Fills the ties' runs and shared slots. False if memory ran out. */
bool sf_make_slots(const sf_patterns *patterns, sf_arena *arena, sf_budget *budget, sf_ties *ties);
