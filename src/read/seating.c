#include "read/seating.h"

#include "base/blanks.h"
#include "base/sort.h"

/* `order` has the rows of the jobs that need several machines. */
static void seat_by_machine(const slotfit_model *model, const sf_schedule_table *given,
                            sf_keyed *order, int32_t count, int32_t *filled, sf_seating *seating) {
  sf_sort_keyed(order, order + count, count);
  for (int32_t at = 0; at < count; at++)
    filled[given->jobs[order[at].item]] = 0;
  for (int32_t at = 0; at < count; at++) {
    const int32_t row = order[at].item, job = given->jobs[row];
    const int32_t last = sf_seat(model, job, filled[job] > 0 ? filled[job] - 1 : 0);
    if (seating->schedule[last] == given->machines[row]) {
      seating->repeats[row] = seating->rows[last];
      continue;
    }
    const int32_t seat = sf_seat(model, job, filled[job]++);
    seating->schedule[seat] = given->machines[row];
    seating->rows[seat] = row;
  }
}

bool sf_seat_rows(const slotfit_model *model, const sf_schedule_table *given, sf_arena *arena,
                  sf_seating *seating) {
  const int32_t row_count = given->table.row_count;
  *seating = (sf_seating){sf_new_blanks(arena, model->seat_count),
                          SF_NEW_RAW(arena, int32_t, model->seat_count),
                          sf_new_blanks(arena, model->job_count), sf_new_blanks(arena, row_count)};
  int32_t *counts = SF_NEW(arena, int32_t, model->job_count);
  sf_keyed *order =
      SF_NEW_RAW(arena, sf_keyed, model->rules & SF_HAS_SEATS ? 2 * (int64_t)row_count : 0);
  if (arena->failed)
    return false;
  int32_t count = 0;
  for (int32_t row = 0; row < row_count; row++) {
    const int32_t job = given->jobs[row], machine = given->machines[row];
    if (job == SF_UNKNOWN_NAME)
      continue;
    if (counts[job]++ == 0)
      seating->first_rows[job] = row;
    if (counts[job] > sf_seats_of(model, job)) {
      seating->repeats[row] = seating->first_rows[job];
    } else if (machine >= 0 && sf_seats_of(model, job) > 1) {
      order[count++] = (sf_keyed){machine, row};
    } else if (machine >= 0) {
      seating->schedule[job] = machine;
      seating->rows[job] = row;
    }
  }
  seat_by_machine(model, given, order, count, counts, seating);
  sf_arena_release(arena, order);
  sf_arena_release(arena, counts);
  return true;
}

int32_t sf_seats_filled(const slotfit_model *model, const int32_t *schedule, int32_t job) {
  int32_t count = 0;
  while (count < sf_seats_of(model, job) &&
         schedule[sf_seat(model, job, count)] != SLOTFIT_NO_MACHINE)
    count++;
  return count;
}
