/* Jobs whose open picks take the same rows, and differ in worth by the same amounts, can swap
 * places in any solution. The barrier treats them as one job, and a branch decides how many take a
 * pick. */
#pragma once

#include "solve/slots/packing.h"

#define SF_NO_TWIN (-1)

typedef struct {
  int32_t *first; /* for each job, the first of its twins, itself included */
  int32_t *next;  /* or SF_NO_TWIN */
  int32_t *table;
  int32_t table_size;
} sf_twins;

/* False if memory ran out. */
bool sf_twins_new(const sf_packing *packing, sf_arena *arena, sf_twins *twins);

/* With `by_plan`, twins must also have the same pick in the plan. */
void sf_find_twins(const sf_packing *packing, const bool *forbidden, bool by_plan, sf_twins *twins);

/* The first open pick from `pick` on; past the job's last, there is none. */
static inline int32_t sf_open_pick(const sf_packing *packing, const bool *forbidden, int32_t job,
                                   int32_t pick) {
  while (pick < packing->first_pick[job + 1] && forbidden[pick])
    pick++;
  return pick;
}

/* The job's open pick that has `rank` open picks before it. */
int32_t sf_nth_open_pick(const sf_packing *packing, const bool *forbidden, int32_t job,
                         int32_t rank);
