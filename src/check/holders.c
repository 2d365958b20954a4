/* Jobs left out are taken in order of end. By then each machine's lane has been followed to the
 * last stay that starts too early to come after the job, so the machine is vacant exactly if that
 * stay ends early enough to come before it. A tree of minima finds such a machine among many. */
#include "check/holders.h"

#include "base/numbers.h"
#include "base/sort.h"
#include "check/eligibility.h"
#include "check/kinds.h"

/* Consecutive choices of one job that share an end. */
typedef struct {
  int32_t job, first_choice, choice_count;
} question;

typedef struct {
  const slotfit_model *model;
  const int32_t *kind_ends;
  int32_t leaves;
  int64_t *vacant_from; /* a tree: machine m is entry leaves + m, and entry 1 is the root */
  int32_t *last_stay;   /* of each machine */
} sweep;

static void occupy(sweep *s, int32_t machine, int32_t stay, int64_t until) {
  s->last_stay[machine] = stay;
  int32_t node = s->leaves + machine;
  s->vacant_from[node] = until;
  for (; node > 1; node /= 2) {
    const int64_t least = SF_MIN(s->vacant_from[node], s->vacant_from[node ^ 1]);
    if (s->vacant_from[node / 2] == least)
      break;
    s->vacant_from[node / 2] = least;
  }
}

/* The first machine from `machine` on that is vacant by `time`; `end` or more if there is none. */
static int32_t next_vacant(const sweep *s, int32_t machine, int32_t end, int64_t time) {
  if (machine >= end)
    return end;
  int32_t node = s->leaves + machine;
  for (int32_t width = 1; s->vacant_from[node] > time; node++) {
    machine += width;
    if (machine >= end)
      return end;
    for (; node % 2 == 1; node /= 2)
      width *= 2;
  }
  while (node < s->leaves)
    node = 2 * node + (s->vacant_from[2 * node] > time);
  return node - s->leaves;
}

static void answer_choice(const sweep *s, int32_t job, const sf_choice *choice, sf_holders *found) {
  const sf_range open = sf_open_machines(s->model, job, choice);
  const int32_t end = sf_range_end(open);
  const sf_span own = sf_with_own_buffers(s->model, job, sf_choice_span(s->model, choice));
  const int64_t time = own.start == own.end ? INT64_MAX : own.start;
  for (int32_t machine = next_vacant(s, open.first, end, time); machine < end;
       machine = next_vacant(s, s->kind_ends[machine], end, time))
    if (sf_checked_fit(s->model, job, choice, machine) == SF_FITS) {
      found->vacancy = machine + 1;
      return;
    }
  for (int32_t machine = open.first; machine < end && found->count <= SF_MOST_HOLDERS;) {
    if (sf_checked_fit(s->model, job, choice, machine) != SF_FITS) {
      machine = s->kind_ends[machine];
      continue;
    }
    if (found->count < SF_MOST_HOLDERS) {
      found->held[found->count].machine = machine;
      found->held[found->count].stay = s->last_stay[machine];
    }
    found->count++;
    machine++;
  }
}

static int64_t end_of(const slotfit_model *model, int32_t choice) {
  return model->rows[model->choices[choice].row].end;
}

/* Gives their number, and fills `questions` unless that is NULL. */
static int32_t list_questions(const slotfit_model *model, const int32_t *schedule,
                              question *questions) {
  int32_t count = 0;
  for (int32_t job = 0; job < model->job_count; job++) {
    if (schedule[job] != SLOTFIT_NO_MACHINE)
      continue;
    const int32_t end = model->jobs[job].first_choice + model->jobs[job].choice_count;
    for (int32_t first = model->jobs[job].first_choice, next = first; first < end; first = next) {
      while (next < end && end_of(model, next) == end_of(model, first))
        next++;
      if (questions)
        questions[count] = (question){job, first, next - first};
      count++;
    }
  }
  return count;
}

/* Stays by the latest end that a job before them may have. `order` has room for twice as many. */
static void order_stays(const slotfit_model *model, const sf_lanes *lanes, sf_keyed *order) {
  const int32_t count = lanes->first[model->machine_count];
  for (int32_t machine = 0; machine < model->machine_count; machine++)
    for (int32_t stay = lanes->first[machine]; stay < lanes->first[machine + 1]; stay++)
      order[stay] = (sf_keyed){sf_hold_of(model, lanes->stays[stay], machine).start -
                                   model->machines[machine].buffer,
                               machine};
  sf_sort_keyed(order, order + count, count);
}

static bool find(const slotfit_model *model, const int32_t *schedule, const sf_lanes *lanes,
                 sweep *s, sf_holders *holders, sf_arena *scratch) {
  const int32_t stay_count = lanes->first[model->machine_count];
  const int32_t count = list_questions(model, schedule, NULL);
  question *questions = SF_NEW_RAW(scratch, question, count);
  sf_keyed *asked = SF_NEW_RAW(scratch, sf_keyed, 2 * (int64_t)count);
  sf_keyed *arrivals = SF_NEW_RAW(scratch, sf_keyed, 2 * (int64_t)stay_count);
  s->vacant_from = SF_NEW_RAW(scratch, int64_t, 2 * s->leaves);
  s->last_stay = SF_NEW_RAW(scratch, int32_t, model->machine_count);
  if (scratch->failed)
    return false;
  for (int32_t node = 0; node < 2 * s->leaves; node++)
    s->vacant_from[node] = INT64_MIN;
  for (int32_t machine = 0; machine < model->machine_count; machine++)
    s->last_stay[machine] = lanes->first[machine] - 1;
  list_questions(model, schedule, questions);
  for (int32_t index = 0; index < count; index++)
    asked[index] = (sf_keyed){end_of(model, questions[index].first_choice) +
                                  sf_rules_of_job(model, questions[index].job)->after,
                              index};
  sf_sort_keyed(asked, asked + count, count);
  order_stays(model, lanes, arrivals);

  for (int32_t index = 0, arrived = 0; index < count; index++) {
    for (; arrived < stay_count && arrivals[arrived].key < asked[index].key; arrived++) {
      const int32_t machine = arrivals[arrived].item;
      const int32_t stay = s->last_stay[machine] + 1;
      occupy(s, machine, stay, sf_hold_of(model, lanes->stays[stay], machine).end);
    }
    const question about = questions[asked[index].item];
    for (int32_t at = 0; at < about.choice_count && !holders[about.job].vacancy; at++)
      answer_choice(s, about.job, &model->choices[about.first_choice + at], &holders[about.job]);
  }
  return true;
}

sf_holders *sf_find_holders(const slotfit_model *model, const int32_t *schedule,
                            const sf_lanes *lanes, const int32_t *kind_ends, sf_arena *arena) {
  sweep s = {.model = model, .kind_ends = kind_ends, .leaves = 1};
  while (s.leaves < model->machine_count)
    s.leaves *= 2;
  sf_holders *holders = SF_NEW(arena, sf_holders, model->job_count);
  sf_arena scratch = {0};
  const bool found = holders && find(model, schedule, lanes, &s, holders, &scratch);
  sf_arena_free(&scratch);
  return found ? holders : NULL;
}
