#include "solve/presolve/start.h"

#include "base/numbers.h"
#include "base/sort.h"
#include "solve/presolve/worth.h"

#include <stdlib.h>

enum { TRIES_FOR_EACH_JOB = 256 }; /* on average, so that a huge pool that is full costs little */

typedef struct {
  int64_t free_from, was_free_from; /* the second before its last job */
  const sf_choice *last_choice;
  int32_t last_job;
  int32_t cursor; /* of the range that begins here: where the last job went */
} machine_state;

typedef struct {
  const slotfit_model *model;
  machine_state *machines;
  int32_t *schedule;
  int64_t tries;
} placer;

/* Of two optional jobs, the better earns more for the machine's time since the earlier one began.
 */
static bool matters_more(const placer *p, int32_t job, const sf_choice *choice,
                         const machine_state *state) {
  const sf_job *own = &p->model->jobs[job], *last = &p->model->jobs[state->last_job];
  if (own->required || last->required)
    return sf_priority(own) > sf_priority(last);
  const sf_span span = sf_choice_span(p->model, state->last_choice);
  return (sf_wide)choice->weight * (span.end - span.start) >
         (sf_wide)state->last_choice->weight * (sf_choice_span(p->model, choice).end - span.start);
}

/* If `evicts`, the job may take the place of one that matters less. */
static bool try_machine(placer *p, int32_t job, int32_t machine, bool evicts) {
  const slotfit_model *model = p->model;
  const sf_choice *choice = sf_model_choice(model, job, machine);
  machine_state *state = &p->machines[machine];
  if (!choice)
    return false;
  const sf_span span = sf_with_own_buffers(model, job, sf_choice_span(model, choice));
  const bool clashes = span.start < span.end && span.start < state->free_from;
  if ((clashes &&
       !(evicts && span.start >= state->was_free_from && matters_more(p, job, choice, state))) ||
      sf_model_fit(model, job, choice, machine) != SF_FITS)
    return false;
  p->schedule[job] = machine;
  if (clashes)
    p->schedule[state->last_job] = SLOTFIT_NO_MACHINE;
  if (span.start < span.end)
    *state = (machine_state){span.end + model->machines[machine].buffer,
                             clashes ? state->was_free_from : state->free_from, choice, job,
                             state->cursor};
  return true;
}

/* Round and round, so that the machine tried first has been busy longest. */
static bool try_range(placer *p, int32_t job, sf_range range, bool evicts) {
  for (int32_t tried = 0; tried < range.count && (tried == 0 || p->tries-- > 0); tried++) {
    int32_t *cursor = &p->machines[range.first].cursor;
    *cursor = (*cursor + 1) % range.count;
    if (try_machine(p, job, range.first + *cursor, evicts))
      return true;
  }
  return false;
}

static sf_range wanted_range(const placer *p, sf_start_kind kind, int32_t job) {
  return kind == SF_KEEP_CURRENT
             ? p->model->jobs[job].current
             : (sf_range){p->schedule[job], kind == SF_KEEP_GIVEN && p->schedule[job] >= 0};
}

static void place(placer *p, sf_start_kind kind, int32_t job) {
  const sf_job *own = &p->model->jobs[job];
  const sf_range wanted = wanted_range(p, kind, job);
  p->schedule[job] = SLOTFIT_NO_MACHINE;
  p->tries = SF_MAX(0, p->tries) + TRIES_FOR_EACH_JOB;
  for (int32_t evicts = 0; evicts <= (own->required || kind == SF_FIRST_FIT); evicts++) {
    if (try_range(p, job, wanted, evicts))
      return;
    for (int32_t c = 0; kind == SF_FIRST_FIT && c < own->choice_count; c++)
      if (try_range(p, job, p->model->choices[own->first_choice + c].machines, evicts))
        return;
  }
}

/* Each job takes its current machines in order, or in turn if they are more than it needs. */
static bool seat_at_home(const slotfit_model *model, int32_t *schedule) {
  sf_arena arena = {0};
  int32_t *turn = SF_NEW(&arena, int32_t, model->machine_count);
  for (int32_t j = 0; turn && j < model->job_count; j++) {
    const sf_machine_set more = sf_rules_of_job(model, j)->more_current;
    const int32_t seats = sf_seats_of(model, j);
    sf_range range = model->jobs[j].current;
    if (range.count > seats) {
      int32_t *own = &turn[range.first];
      *own = *own + seats > range.count ? 0 : *own;
      range = (sf_range){range.first + *own, seats};
      *own += seats;
    }
    for (int32_t index = 0, next = 0; index < seats; index++) {
      if (range.count == 0 && next < more.count)
        range = more.ranges[next++];
      schedule[sf_seat(model, j, index)] = range.count > 0 ? range.first : SLOTFIT_NO_MACHINE;
      range = range.count > 0 ? (sf_range){range.first + 1, range.count - 1} : range;
    }
  }
  sf_arena_free(&arena);
  return turn != NULL;
}

static int by_number(const void *one, const void *other) {
  return *(const int32_t *)one - *(const int32_t *)other;
}

/* Only the seats after the first are consecutive. */
void sf_sort_seats(const slotfit_model *model, int32_t job, int32_t count, int32_t *schedule) {
  if (count < 2)
    return;
  int32_t *extra = schedule + sf_seat(model, job, 1);
  for (int32_t at = 0; at < count - 1; at++) {
    const int32_t least = SF_MIN(schedule[job], extra[at]);
    extra[at] = SF_MAX(schedule[job], extra[at]);
    schedule[job] = least;
  }
  qsort(extra, (size_t)count - 1, sizeof *extra, by_number);
}

bool sf_quick_schedule(const slotfit_model *model, sf_start_kind kind, int32_t *schedule) {
  if (sf_has_ties(model))
    return kind == SF_KEEP_GIVEN || seat_at_home(model, schedule);
  sf_arena arena = {0};
  placer p = {model, SF_NEW_RAW(&arena, machine_state, model->machine_count), NULL,
              (int64_t)TRIES_FOR_EACH_JOB * model->job_count};
  p.schedule = schedule;
  sf_keyed *order = SF_NEW_RAW(&arena, sf_keyed, 2 * (int64_t)model->job_count);
  const bool ready = !arena.failed;
  for (int32_t machine = 0; ready && machine < model->machine_count; machine++)
    p.machines[machine] = (machine_state){INT64_MIN, INT64_MIN, NULL, -1, -1};
  for (int32_t j = 0; ready && j < model->job_count; j++) {
    const sf_range wanted = wanted_range(&p, kind, j);
    const sf_choice *choice = wanted.count > 0 ? sf_model_choice(model, j, wanted.first) : NULL;
    if (!choice && model->jobs[j].choice_count > 0)
      choice = &model->choices[model->jobs[j].first_choice];
    order[j] = (sf_keyed){choice ? choice->start - sf_rules_of_job(model, j)->before : 0, j};
  }
  if (ready)
    sf_sort_keyed(order, order + model->job_count, model->job_count);
  for (int32_t i = 0; ready && i < model->job_count; i++)
    place(&p, kind, order[i].item);
  sf_arena_free(&arena);
  return ready;
}
