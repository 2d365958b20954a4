#include "solve/ties/first_fit.h"

#include "solve/presolve/start.h"
#include "solve/ties/rota.h"
#include "solve/ties/units.h"

/* For a meeting, on average, so that a huge pool that is full costs little. A required one is worth
 * more, since without it there is no schedule. The spare steps are enough for a small model. */
enum { STEPS_IF_OPTIONAL = 200, STEPS_IF_REQUIRED = 1000, SPARE_STEPS = 1 << 21 };

typedef struct {
  int32_t opened, cursor;   /* of the range that begins here: how many it has used, and the last */
  const sf_unit_seat *unit; /* the last to take this machine */
} machine_state;

typedef struct {
  const slotfit_model *model;
  sf_units units;
  sf_rota rota;
  machine_state *machines;
  int32_t *schedule;
  int64_t allowance, rate; /* of steps; the second for a meeting */
  const sf_unit_seat *unit;
  int32_t seated; /* the machines that it has so far */
} placer;

static const int32_t *members_of(const placer *p, const sf_unit_seat *unit) {
  return p->units.members + unit->members.first;
}

static bool try_machine(placer *p, const sf_choice *choice, int32_t machine) {
  const int32_t *members = members_of(p, p->unit), mark = p->rota.stop_count;
  /* In a longer unit, another member might be the way there. */
  if (choice && p->unit->members.count == 1 &&
      !sf_rota_may_start(&p->rota, *members, choice->start, machine))
    return false;
  bool fits = p->machines[machine].unit != p->unit;
  for (int32_t at = 0; fits && at < p->unit->members.count; at++)
    fits = sf_rota_add(&p->rota, members[at], machine);
  if (!fits || !sf_rota_allows(&p->rota, machine)) {
    sf_rota_undo(&p->rota, mark);
    return false;
  }
  for (int32_t at = 0; at < p->unit->members.count; at++)
    p->schedule[sf_seat(p->model, members[at], p->seated)] = machine;
  p->machines[machine].unit = p->unit;
  p->seated++;
  return true;
}

static bool is_seated(const placer *p) {
  return p->seated == p->unit->seats;
}

static bool has_steps(const placer *p) {
  return p->rota.steps < p->allowance;
}

/* Round the machines in use, so that the one tried first has been busy longest, and then on to new
 * ones. An empty machine is always tried, but past the allowance only until one refuses. */
static void try_range(placer *p, const sf_choice *choice, sf_range range) {
  if (range.count == 0)
    return;
  machine_state *state = &p->machines[range.first];
  const int32_t opened = SF_MIN(state->opened, range.count);
  for (int32_t tried = 0; tried < opened && !is_seated(p) && has_steps(p); tried++) {
    state->cursor = (state->cursor + 1) % opened;
    (void)try_machine(p, choice, range.first + state->cursor);
  }
  for (int32_t at = opened; at < range.count && !is_seated(p); at++) {
    const bool may_try = has_steps(p) || p->rota.lanes[range.first + at].count == 0;
    if (may_try && try_machine(p, choice, range.first + at))
      state->opened = at + 1;
    else if (!has_steps(p))
      return;
  }
}

static bool place_unit(placer *p, const sf_unit_seat *unit) {
  const slotfit_model *model = p->model;
  const int32_t *members = members_of(p, unit);
  const sf_job *first = &model->jobs[*members];
  if (!unit->is_sound)
    return false;
  for (int32_t at = 0; at < unit->members.count; at++)
    p->allowance += p->rate * unit->seats * sf_meetings_of(model, members[at]);
  p->unit = unit;
  p->seated = 0;
  try_range(p, NULL, first->current);
  for (int32_t c = 0; c < first->choice_count && !is_seated(p); c++) {
    const sf_choice *choice = &model->choices[first->first_choice + c];
    try_range(p, choice, choice->machines);
  }
  for (int32_t at = 0; at < unit->members.count; at++)
    sf_sort_seats(model, members[at], p->seated, p->schedule);
  return is_seated(p);
}

/* The model's jobs of a party, in `sf_units.members`. */
static sf_range members_of_party(const sf_units *units, sf_range party) {
  const int32_t first = units->jobs[party.first].members.first;
  const sf_range last = units->jobs[party.first + party.count - 1].members;
  return (sf_range){first, last.first + last.count - first};
}

static void place_party(placer *p, sf_range party) {
  const int32_t mark = p->rota.stop_count;
  int32_t next = party.first;
  while (sf_range_holds(party, next) && place_unit(p, &p->units.jobs[next]))
    next += p->units.jobs[next].seats;
  if (!sf_range_holds(party, next))
    return;
  sf_rota_undo(&p->rota, mark);
  const sf_range members = members_of_party(&p->units, party);
  for (int32_t at = members.first; sf_range_holds(members, at); at++)
    for (int32_t job = p->units.members[at], seat = 0; seat < sf_seats_of(p->model, job); seat++)
      p->schedule[sf_seat(p->model, job, seat)] = SLOTFIT_NO_MACHINE;
}

static int32_t priority_of(const placer *p, sf_range party) {
  const sf_range members = members_of_party(&p->units, party);
  int32_t priority = 0;
  for (int32_t at = members.first; sf_range_holds(members, at); at++)
    priority = SF_MAX(priority, sf_priority(&p->model->jobs[p->units.members[at]]));
  return priority;
}

bool sf_tied_first_fit(const slotfit_model *model, bool requires_all, int32_t *schedule) {
  sf_arena arena = {0};
  placer p = {.model = model,
              .machines = SF_NEW(&arena, machine_state, model->machine_count),
              .schedule = schedule,
              .allowance = SPARE_STEPS};
  for (int32_t seat = 0; seat < model->seat_count; seat++)
    schedule[seat] = SLOTFIT_NO_MACHINE;
  if (sf_find_units(model, &arena, &p.units) && sf_rota_start(&p.rota, model, &arena))
    for (int32_t priority = SF_TOP_PRIORITY; priority >= 0; priority--) {
      p.rate = requires_all || priority > 0 ? STEPS_IF_REQUIRED : STEPS_IF_OPTIONAL;
      for (int32_t j = 0; j < p.units.count && !arena.failed; j += p.units.party[j].count)
        if (priority_of(&p, p.units.party[j]) == priority)
          place_party(&p, p.units.party[j]);
    }
  const bool is_done = !arena.failed;
  sf_arena_free(&arena);
  return is_done;
}
