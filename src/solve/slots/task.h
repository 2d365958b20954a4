/* The work on one window. It reads the shared rents and plan, and writes only to its own task. */
#pragma once

#include "solve/effort.h"
#include "solve/slots/packing.h"

/* What all the tasks of a round read. */
typedef struct {
  const sf_slots *slots;
  const int32_t *plan, *load;
  sf_wide allowed;   /* the most that a wanted plan can lose in all */
  sf_wide grain;     /* how far short of the plan's loss one window's proof may stop */
  sf_wide *new_rent; /* each task writes the slots of its own window */
} sf_window_round;

typedef struct {
  int32_t job, option;
} sf_change;

typedef struct {
  int32_t start, end, counted_before; /* as in sf_window */
  int64_t work;                       /* the allowance for each search */
  sf_wide proven_loss;                /* every wanted plan loses this much here */
  bool settled;                       /* and the plan loses no more */
  bool wants_plan;                    /* a tile that is to round its solution, not only set rents */
  bool tried;                         /* a better solution was found here before */
  bool too_narrow;                    /* only more of the horizon can prove more */
  sf_arena arena;
  sf_change *changes; /* that improve the plan, unless they clash with another task's */
  int32_t change_count;
} sf_window_task;

void sf_apply_changes(const sf_window_task *task, int32_t *plan);
void sf_settle_tile(const sf_window_round *round, sf_window_task *task, sf_effort *effort);
void sf_settle_spot(const sf_window_round *round, sf_window_task *task, sf_effort *effort);
