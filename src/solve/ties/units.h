/* The jobs of a problem with ties, in the model's terms. A unit is the model's jobs that must share
 * their machines. It becomes one job for each machine that it needs. */
#pragma once

#include "model/model.h"

typedef struct {
  sf_range members; /* in `sf_units.members`; the same for each seat of a unit */
  int32_t seat, seats;
  bool is_sound; /* its members need equally many machines, and the model has that many */
} sf_unit_seat;

typedef struct {
  int32_t count; /* of the problem's jobs: parties in order of start, and seats in a row */
  sf_unit_seat *jobs;
  sf_range *party;
  int32_t *members;
} sf_units;

/* False if memory ran out. */
bool sf_find_units(const slotfit_model *model, sf_arena *arena, sf_units *units);
