/* All that an audit needs memory for. */
#include "check/audit.h"

#include "base/blanks.h"
#include "check/totals.h"

int32_t sf_seat_on(const sf_audit *audit, int32_t job, int32_t machine) {
  int32_t low = 0;
  for (int32_t high = sf_seats_of(audit->model, job) - 1; low < high;) {
    const int32_t middle = low + (high - low) / 2;
    const int32_t seated = audit->seating.schedule[sf_seat(audit->model, job, middle)];
    if (seated != SLOTFIT_NO_MACHINE && seated < machine)
      low = middle + 1;
    else
      high = middle;
  }
  return sf_seat(audit->model, job, low);
}

static void link_stays(sf_audit *audit, int32_t machine) {
  const sf_stay *stays = audit->lanes.stays;
  const int32_t first = audit->lanes.first[machine], end = audit->lanes.first[machine + 1];
  for (int32_t stay = first; stay < end; stay++) {
    const int64_t until = sf_hold_of(audit->model, stays[stay], machine).end;
    int32_t earlier = stay - 1;
    while (earlier >= first && sf_hold_of(audit->model, stays[earlier], machine).end <= until)
      earlier = audit->outlasted_by[earlier];
    audit->outlasted_by[stay] = earlier;
  }
  for (int32_t stay = end - 1; stay >= first; stay--) {
    int32_t *head = &audit->first_stay[sf_seat_on(audit, stays[stay].job, machine)];
    audit->next_stay[stay] = *head;
    *head = stay;
  }
}

/* A series that meets the same obstacle week after week is told of it once. */
static bool is_repeat(const sf_breach *a, const sf_breach *b) {
  if (a->kind != b->kind)
    return false;
  return a->kind == SF_BREACH_LIMIT
             ? a->limit.kind == b->limit.kind && a->limit.period == b->limit.period
             : a->other.job == b->other.job;
}

static void note_breach(void *context, const sf_breach *breach) {
  sf_audit *audit = context;
  const int32_t job = breach->stay.job;
  int32_t place = breach->machine == SLOTFIT_NO_MACHINE ? audit->seating.first_rows[job]
                                                        : sf_row_on(audit, job, breach->machine);
  place = place < 0 ? audit->given->table.row_count + job : place;
  int32_t count = 0;
  for (int32_t at = audit->last_breach[place]; at >= 0; at = audit->breaches[at].previous)
    if (++count == SF_MOST_OF_A_ROW || is_repeat(breach, &audit->breaches[at].breach))
      return;
  if (!SF_RESERVE(audit->arena, audit->breaches, audit->breach_capacity, audit->breach_count + 1))
    return;
  audit->breaches[audit->breach_count] = (sf_noted_breach){*breach, audit->last_breach[place]};
  audit->last_breach[place] = audit->breach_count++;
}

bool sf_audit_start(const slotfit_model *model, const sf_schedule_table *given, sf_arena *arena,
                    sf_audit *audit) {
  *audit = (sf_audit){.model = model, .given = given, .arena = arena};
  if (!sf_seat_rows(model, given, arena, &audit->seating) ||
      !sf_total_schedule(model, audit->seating.schedule, arena, &audit->totals) ||
      !sf_lanes_build(model, audit->seating.schedule, arena, &audit->lanes))
    return false;
  const int32_t stay_count = audit->lanes.first[model->machine_count];
  audit->first_stay = sf_new_blanks(arena, model->seat_count);
  audit->next_stay = SF_NEW_RAW(arena, int32_t, stay_count);
  audit->outlasted_by = SF_NEW_RAW(arena, int32_t, stay_count);
  if (model->rules)
    audit->last_breach = sf_new_blanks(arena, given->table.row_count + model->job_count);
  if (arena->failed)
    return false;
  for (int32_t machine = 0; machine < model->machine_count; machine++)
    link_stays(audit, machine);
  return sf_find_breaches(model, audit->seating.schedule, &audit->lanes, note_breach, audit) &&
         !arena->failed;
}
