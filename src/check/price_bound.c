/* Once every job is paid for, machines no longer compete: each earns the most that it can from
 * worth less price, by the recurrence for one machine. A real schedule is one way for them to earn,
 * and pays for each job at most once, so the prices plus those earnings bound its worth. */
#include "check/price_bound.h"

#include "base/sort.h"
#include "check/kinds.h"
#include "model/limits.h"

typedef struct {
  int32_t job, choice;
} offer;

/* The most that a machine can earn from jobs that end by `end`. */
typedef struct {
  int64_t end;
  sf_wide earned;
} step;

typedef struct {
  const slotfit_model *model;
  const sf_certificate *certificate;
  bool overflowed;
  offer *offers;  /* those that could earn something, by first machine and then by end */
  int32_t count;  /* of offers */
  int32_t *open;  /* the offers that list the machine in hand, by end */
  int32_t *spare; /* room to merge more into them */
  int32_t open_count;
  bool *run_starts; /* of each machine: it may earn differently from the one before */
  step *steps;
} market;

static sf_wide add(market *m, sf_wide a, sf_wide b) {
  sf_wide sum = 0;
  m->overflowed |= __builtin_add_overflow(a, b, &sum);
  return sum;
}

/* Of two numbers of zero or more. */
static sf_wide multiply(market *m, sf_wide a, int32_t b) {
  const sf_wide most = ((sf_wide)INT64_MAX << 64) + UINT64_MAX;
  const bool fits = b == 0 || a <= most / b;
  m->overflowed |= !fits;
  return fits ? a * b : 0;
}

static sf_wide profit_of(market *m, offer o, bool on_current) {
  const sf_certificate *certificate = m->certificate;
  const int64_t worth = certificate->objective == SF_WEIGHT  ? m->model->choices[o.choice].weight
                        : certificate->objective == SF_MOVES ? on_current
                                                             : 0;
  sf_wide profit = 0;
  m->overflowed |= __builtin_sub_overflow((sf_wide)worth * certificate->denominator,
                                          certificate->prices[o.job], &profit);
  return profit;
}

static const sf_choice *choice_of(const market *m, int32_t index) {
  return &m->model->choices[m->offers[index].choice];
}

static int64_t end_of(const market *m, int32_t index) {
  return m->model->rows[choice_of(m, index)->row].end;
}

static void mark_run(market *m, sf_range range) {
  if (range.count > 0)
    m->run_starts[range.first] = m->run_starts[sf_range_end(range)] = true;
}

static bool list_offers(market *m, sf_arena *arena) {
  const slotfit_model *model = m->model;
  m->offers = SF_NEW_RAW(arena, offer, model->choice_count);
  if (!m->offers)
    return false;
  for (int32_t job = 0; job < model->job_count; job++) {
    const sf_job *about = &model->jobs[job];
    if (about->locked || m->certificate->objective == SF_MOVES)
      mark_run(m, about->current);
    for (offer o = {job, about->first_choice}; o.choice < about->first_choice + about->choice_count;
         o.choice++)
      if (profit_of(m, o, true) > 0) {
        mark_run(m, model->choices[o.choice].machines);
        m->offers[m->count++] = o;
      }
  }
  return true;
}

static bool sort_offers(market *m, sf_arena *arena) {
  sf_keyed *order = SF_NEW_RAW(arena, sf_keyed, 2 * (int64_t)m->count);
  offer *sorted = SF_NEW_RAW(arena, offer, m->count);
  if (!order || !sorted)
    return false;
  for (int32_t index = 0; index < m->count; index++)
    order[index] = (sf_keyed){end_of(m, index), index};
  sf_sort_keyed(order, order + m->count, m->count);
  for (int32_t at = 0; at < m->count; at++)
    order[at].key = choice_of(m, order[at].item)->machines.first;
  sf_sort_keyed(order, order + m->count, m->count);
  for (int32_t at = 0; at < m->count; at++)
    sorted[at] = m->offers[order[at].item];
  sf_arena_release(arena, order);
  sf_arena_release(arena, m->offers);
  m->offers = sorted;
  return true;
}

/* Drops the offers that do not reach `machine`, and merges in those from `*next` that start there.
 */
static void open_offers(market *m, int32_t machine, int32_t *next) {
  int32_t count = 0;
  for (int32_t old = 0;;) {
    while (old < m->open_count && !sf_range_holds(choice_of(m, m->open[old])->machines, machine))
      old++;
    const bool arriving = *next < m->count && choice_of(m, *next)->machines.first <= machine;
    if (old < m->open_count && (!arriving || end_of(m, m->open[old]) <= end_of(m, *next)))
      m->spare[count++] = m->open[old++];
    else if (arriving)
      m->spare[count++] = (*next)++;
    else
      break;
  }
  int32_t *merged = m->spare;
  m->spare = m->open;
  m->open = merged;
  m->open_count = count;
}

/* The last step that ends by `time`; the first always does. It is seldom far from the top. */
static const step *step_by(const step *steps, int32_t top, int64_t time) {
  int32_t low = top;
  for (int32_t stride = 1; steps[low].end > time; stride *= 2) {
    top = low - 1;
    low = SF_MAX(low - stride, 0);
  }
  while (low < top) {
    const int32_t middle = top - (top - low) / 2;
    if (steps[middle].end <= time)
      low = middle;
    else
      top = middle - 1;
  }
  return &steps[low];
}

static sf_wide earnings_of(market *m, int32_t machine) {
  const slotfit_model *model = m->model;
  sf_wide from_instants = 0;
  int32_t top = 0;
  m->steps[0] = (step){INT64_MIN, 0};
  for (int32_t at = 0; at < m->open_count; at++) {
    const offer o = m->offers[m->open[at]];
    const sf_choice *choice = &model->choices[o.choice];
    const sf_wide profit = profit_of(m, o, sf_range_holds(model->jobs[o.job].current, machine));
    if (profit <= 0 || sf_model_fit(model, o.job, choice, machine) != SF_FITS)
      continue;
    const sf_span span = sf_choice_span(model, choice);
    if (span.start == span.end) {
      from_instants = add(m, from_instants, profit);
      continue;
    }
    const step *before = step_by(m->steps, top, span.start - model->machines[machine].buffer);
    const sf_wide earned = add(m, before->earned, profit);
    if (earned > m->steps[top].earned)
      m->steps[++top] = (step){span.end, earned};
  }
  const sf_wide total = add(m, m->steps[top].earned, from_instants);
  if (m->certificate->objective != SF_MACHINES)
    return total;
  const sf_wide cost = (sf_wide)model->machines[machine].cost * m->certificate->denominator;
  return total > cost ? total - cost : 0;
}

static bool sum_prices_and_earnings(market *m, sf_arena *arena, sf_wide *sum) {
  const slotfit_model *model = m->model;
  const int32_t *kind_ends = sf_kind_ends(model, arena);
  m->run_starts = SF_NEW(arena, bool, model->machine_count + 1);
  m->open = SF_NEW_RAW(arena, int32_t, model->job_count);
  m->spare = SF_NEW_RAW(arena, int32_t, model->job_count);
  m->steps = SF_NEW_RAW(arena, step, model->job_count + 1);
  if (arena->failed || !list_offers(m, arena) || !sort_offers(m, arena))
    return false;
  for (int32_t job = 0; job < model->job_count; job++)
    *sum = add(m, *sum, m->certificate->prices[job]);
  for (int32_t first = 0, end = 0, next = 0; first < model->machine_count; first = end) {
    for (end = first + 1; end < kind_ends[first] && !m->run_starts[end];)
      end++;
    open_offers(m, first, &next);
    *sum = add(m, *sum, multiply(m, earnings_of(m, first), end - first));
  }
  return true;
}

/* Every total of the objective is a multiple of this. */
static sf_wide grain_of(const slotfit_model *model, sf_objective objective) {
  sf_wide grain = 0;
  for (int32_t at = 0; objective == SF_WEIGHT && at < model->choice_count && grain != 1; at++)
    grain = sf_gcd(model->choices[at].weight, grain);
  for (int32_t at = 0; objective == SF_MACHINES && at < model->machine_count; at++)
    grain = sf_gcd(model->machines[at].cost, grain);
  return SF_MAX(grain, 1);
}

/* Turns the most that a schedule can be worth into a statement about the objective. */
static sf_price_bound interpret(const slotfit_model *model, sf_objective objective, sf_wide worth) {
  int64_t least_worth = 0;
  int64_t with_current = 0;
  for (int32_t at = 0; objective == SF_MACHINES && at < model->machine_count; at++)
    least_worth -= model->machines[at].cost;
  for (int32_t job = 0; objective == SF_MOVES && job < model->job_count; job++)
    with_current += model->jobs[job].current.count > 0;
  if (worth < least_worth)
    return (sf_price_bound){.verdict = SF_PRICES_INFEASIBLE};
  const int64_t most = (int64_t)SF_MIN(worth, SF_MAX_TOTAL_WEIGHT);
  return (sf_price_bound){.value = objective == SF_WEIGHT ? most : SF_MAX(with_current - most, 0)};
}

bool sf_bound_from_prices(const slotfit_model *model, const sf_certificate *certificate,
                          sf_price_bound *bound) {
  const sf_objective objective = certificate->objective;
  for (int32_t job = 0; objective != SF_MACHINES && job < model->job_count; job++)
    if (certificate->prices[job] < 0 && !model->jobs[job].required) {
      *bound = (sf_price_bound){.verdict = SF_PRICES_NEGATIVE, .job = job};
      return true;
    }
  market m = {.model = model, .certificate = certificate};
  sf_arena arena = {0};
  sf_wide sum = 0;
  const bool summed = sum_prices_and_earnings(&m, &arena, &sum);
  sf_arena_free(&arena);
  /* Anything lower says no more, and rounding it down could overflow. */
  sum = SF_MAX(sum, -((sf_wide)1 << 126));
  const sf_wide grain = grain_of(model, objective);
  const sf_wide worth = sf_floor_divide(sum, grain * certificate->denominator) * grain;
  *bound = m.overflowed ? (sf_price_bound){.verdict = SF_PRICES_OVERFLOW}
                        : interpret(model, objective, worth);
  return summed;
}
