/* The relaxation that only counts machines of a kind: those with the same options and cost,
 * whatever they block. A series may then change between them, and a job on a blocking machine shuts
 * so many of a kind, no matter which. */
#pragma once

#include "solve/core/ties.h"

/* It must not be copied. */
typedef struct {
  sf_tied_subset subset;  /* the first pool of each kind stands for it */
  int32_t *first_of_kind; /* for each pool */
} sf_counted_kinds;

/* Only for sf_formulate. False if it would be the problem itself, or memory ran out. */
bool sf_count_kinds(const sf_problem *problem, sf_arena *arena, sf_counted_kinds *kinds);
