/* The machines and the time that the jobs of a conflict compete for. */
#pragma once

#include "check/conflict_ties.h"

typedef struct {
  int32_t *machines; /* every one that could take one of the jobs, ascending */
  int32_t machine_count;
  /* When all of the jobs run at once, if they outnumber the machines then; otherwise from the first
   * start to the last end. Void without machines. */
  sf_span span;
  sf_conflict_ties ties;
  sf_phrase sentence; /* the whole conflict, in words */
} sf_contest;

/* For a result with a conflict. False without memory. */
bool sf_find_contest(const slotfit_result *result, sf_arena *arena, sf_contest *contest);
