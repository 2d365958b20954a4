/* A window of time as a small integer program: each job makes one choice, within each row's room.
 */
#pragma once

#include "solve/slots/slots.h"

typedef struct {
  int32_t option; /* or SF_LEFT_OUT */
  bool planned;   /* it is the plan's */
  sf_slot_range rows;
  sf_wide worth; /* the rent of its rows, less its loss */
} sf_pick;

typedef struct {
  const sf_slots *slots;
  int32_t job_count, row_count, pick_count;
  int32_t *first_pick; /* of each job, and one more entry */
  sf_pick *picks;
  int32_t *room; /* of each row */
  int32_t *job_origin, *slot_of_row;
  bool complete;        /* the plan places every required job of the window */
  sf_wide ceiling;      /* the worth of a solution that loses nothing */
  sf_wide planned_loss; /* of the plan, if it is complete */
} sf_packing;

typedef struct {
  int32_t start, end;
  /* With a fixed edge, the slots outside have just the room that the plan leaves, so that every
   * solution is a plan. Otherwise they are only charged for, and the best solution is a bound. */
  bool fixed_edge;
  /* A job that reaches back before this time has its loss counted in an earlier window, not here.
   */
  int32_t counted_before;
  /* Drops the picks that lose more than `allowed` or than the plan does in the whole window. */
  bool reduce;
  sf_wide allowed;
} sf_window;

/* `load` is the plan's. False if memory ran out. */
bool sf_packing_new(const sf_slots *slots, const int32_t *plan, const int32_t *load,
                    sf_window window, sf_arena *arena, sf_packing *packing);
