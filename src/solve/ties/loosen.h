/* The plain relaxation of a problem with ties. Blocks and lanes are dropped, each run of a series
 * is a job of its own, and a party's weight is shared among all its pieces by their lengths. */
#pragma once

#include "solve/core/ties.h"

typedef struct {
  sf_problem problem;   /* a piece has its job's options, in their order */
  int32_t *first_piece; /* of each job, and one more entry */
  sf_wide offset;       /* to add to its values */
} sf_loosened;

/* False if memory ran out, or there would be too many options. */
bool sf_loosen(const sf_problem *original, sf_arena *arena, sf_loosened *plain);
