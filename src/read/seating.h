/* From the rows of a schedule table to the seats of a schedule. */
#pragma once

#include "read/schedule.h"

/* A job has at most a row for each machine that it needs; any later ones count for nothing. Its
 * seats are filled in ascending order, and the last are empty if it has too few machines. */
typedef struct {
  int32_t *schedule;
  int32_t *rows;       /* of each seat that is filled */
  int32_t *first_rows; /* of each job, or -1 */
  int32_t *repeats;    /* of each row: the earlier one that makes it void, or -1 */
} sf_seating;

/* False without memory. */
bool sf_seat_rows(const slotfit_model *model, const sf_schedule_table *given, sf_arena *arena,
                  sf_seating *seating);

int32_t sf_seats_filled(const slotfit_model *model, const int32_t *schedule, int32_t job);
