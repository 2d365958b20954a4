/* Joining the cells of one row: days with clock times, and nights with the day before them. */
#pragma once

#include "read/times/period.h"

typedef struct {
  sf_reader *reader;
  sf_sheet *sheet;
  int32_t row;
  int64_t day; /* its ticks */
  sf_stamp ends[2];
  bool by_clock[2];     /* it was a clock time, perhaps after a weekday */
  bool end_has_day;     /* of its own, and not the start's */
  bool end_is_exact;    /* it is the midnight after a whole day, whatever the flags say */
  sf_weekdays weekdays; /* that stand beside a date */
} sf_row_times;

static inline sf_place sf_place_in(const sf_row_times *t, int32_t column) {
  return (sf_place){t->sheet, t->row, column};
}

static inline bool sf_is_clock(const sf_stamp *stamp) {
  return stamp->grade == SF_CLOCK_TIME || (stamp->grade == SF_WEEKLY_TIME && !stamp->whole_day);
}

/* The model's time for a stamp on one side of the row. */
slotfit_code sf_time_of_stamp(const sf_row_times *t, int32_t side, const sf_stamp *stamp,
                              int64_t *time);

/* Leaves `ends` on the wall clock, counted from the model's first midnight; or, if it sets the
 * period's weekdays, from that of each such day. Those of a series are its first meeting's. */
slotfit_code sf_join_cells(sf_row_times *t, sf_period *period);
