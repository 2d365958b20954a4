/* Once every job is paid for, machines no longer compete: each earns the most that it can from
 * worth less price, by the recurrence for one machine. A real schedule is one way for them to earn,
 * and pays for each job at most once, so the prices plus those earnings bound its worth. Only the
 * first meeting and one seat of each job are kept, and no tie, block, trip or limit. */
#include "check/price_bound.h"

#include "base/sort.h"
#include "check/eligibility.h"
#include "check/kinds.h"
#include "check/lanes.h"
#include "check/totals.h"
#include "model/limits.h"

typedef struct {
  int32_t job, choice;
  int32_t until; /* the first machine after those that it lists */
  int64_t worth; /* at best */
} offer;

/* An offer that the machine in hand could take at a profit. */
typedef struct {
  sf_wide profit;
  int64_t start;
} deal;

/* The most that a machine can earn from jobs that end by `end`. */
typedef struct {
  int64_t end;
  sf_wide earned;
} step;

typedef struct {
  const slotfit_model *model;
  const sf_certificate *certificate;
  bool overflowed;
  offer *offers;      /* those that could earn something */
  sf_keyed *arrivals; /* the offers, by first machine */
  int32_t count, arrived;
  offer *open; /* those that list the machine in hand: at most one for each job */
  int32_t open_count;
  bool *run_starts; /* of each machine: it may earn differently from the one before */
  deal *deals;
  sf_keyed *by_end;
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

static int64_t longest_time(const slotfit_model *model, int32_t job) {
  const sf_choice *choices = &model->choices[model->jobs[job].first_choice];
  int64_t longest = 0;
  for (int32_t at = 0; at < model->jobs[job].choice_count; at++) {
    const int64_t time = sf_choice_time(model, job, &choices[at]);
    longest = SF_MAX(longest, time);
  }
  return longest;
}

/* `other_seats` is the most time that the job's other machines can add. */
static int64_t best_worth(market *m, int32_t job, const sf_choice *choice, sf_wide other_seats) {
  const sf_objective objective = m->certificate->objective;
  if (objective != SF_TIME)
    return objective == SF_WEIGHT ? choice->weight : objective == SF_MOVES;
  const int64_t time = sf_capped(other_seats + sf_choice_time(m->model, job, choice));
  m->overflowed |= time == INT64_MAX;
  return time;
}

static int64_t worth_on(const market *m, offer o, int32_t machine) {
  const sf_objective objective = m->certificate->objective;
  return objective == SF_MOVES   ? sf_checked_current(m->model, o.job, machine)
         : objective == SF_SPARE ? -sf_choice_spare(m->model, &m->model->choices[o.choice], machine)
                                 : o.worth;
}

static sf_wide profit_of(market *m, offer o, int64_t worth) {
  const sf_certificate *certificate = m->certificate;
  sf_wide profit = 0;
  m->overflowed |= __builtin_sub_overflow((sf_wide)worth * certificate->denominator,
                                          certificate->prices[o.job], &profit);
  return profit;
}

static void mark_run(market *m, sf_range range) {
  if (range.count > 0)
    m->run_starts[range.first] = m->run_starts[sf_range_end(range)] = true;
}

static bool list_offers(market *m, sf_arena *arena) {
  const slotfit_model *model = m->model;
  const sf_objective objective = m->certificate->objective;
  m->offers = SF_NEW_RAW(arena, offer, model->choice_count);
  if (!m->offers)
    return false;
  for (int32_t job = 0; job < model->job_count; job++) {
    const sf_job *about = &model->jobs[job];
    const sf_machine_set more = sf_rules_of_job(model, job)->more_current;
    for (int32_t at = 0; (about->locked || objective == SF_MOVES) && at <= more.count; at++)
      mark_run(m, at < more.count ? more.ranges[at] : about->current);
    const sf_wide other_seats =
        objective == SF_TIME ? (sf_wide)longest_time(model, job) * (sf_seats_of(model, job) - 1)
                             : 0;
    for (int32_t at = about->first_choice; at < about->first_choice + about->choice_count; at++) {
      const offer o = {job, at, sf_range_end(model->choices[at].machines),
                       best_worth(m, job, &model->choices[at], other_seats)};
      if (profit_of(m, o, o.worth) > 0) {
        mark_run(m, model->choices[at].machines);
        m->offers[m->count++] = o;
      }
    }
  }
  return true;
}

static bool order_arrivals(market *m, sf_arena *arena) {
  m->arrivals = SF_NEW_RAW(arena, sf_keyed, 2 * (int64_t)m->count);
  if (!m->arrivals)
    return false;
  for (int32_t index = 0; index < m->count; index++)
    m->arrivals[index] =
        (sf_keyed){m->model->choices[m->offers[index].choice].machines.first, index};
  sf_sort_keyed(m->arrivals, m->arrivals + m->count, m->count);
  return true;
}

static void open_offers(market *m, int32_t machine) {
  int32_t kept = 0;
  for (int32_t at = 0; at < m->open_count; at++)
    if (m->open[at].until > machine)
      m->open[kept++] = m->open[at];
  for (; m->arrived < m->count && m->arrivals[m->arrived].key <= machine; m->arrived++)
    m->open[kept++] = m->offers[m->arrivals[m->arrived].item];
  m->open_count = kept;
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

/* Weighted interval scheduling over the first `count` deals. */
static sf_wide best_of_deals(market *m, int32_t count, int64_t buffer) {
  sf_sort_keyed(m->by_end, m->by_end + count, count);
  int32_t top = 0;
  m->steps[0] = (step){INT64_MIN, 0};
  for (int32_t at = 0; at < count; at++) {
    const deal *next = &m->deals[m->by_end[at].item];
    const sf_wide earned =
        add(m, step_by(m->steps, top, next->start - buffer)->earned, next->profit);
    if (earned > m->steps[top].earned)
      m->steps[++top] = (step){m->by_end[at].key, earned};
  }
  return m->steps[top].earned;
}

static sf_wide earnings_of(market *m, int32_t machine) {
  const slotfit_model *model = m->model;
  sf_wide total = 0;
  int32_t count = 0;
  for (int32_t at = 0; at < m->open_count; at++) {
    const offer o = m->open[at];
    const sf_choice *choice = &model->choices[o.choice];
    const sf_wide profit = profit_of(m, o, worth_on(m, o, machine));
    if (profit <= 0 || sf_checked_fit(model, o.job, choice, machine) != SF_FITS)
      continue;
    const sf_span span = sf_with_own_buffers(model, o.job, sf_choice_span(model, choice));
    if (span.start == span.end) {
      total = add(m, total, profit);
    } else {
      m->deals[count] = (deal){profit, span.start};
      m->by_end[count] = (sf_keyed){span.end, count};
      count++;
    }
  }
  total = add(m, total, best_of_deals(m, count, model->machines[machine].buffer));
  if (m->certificate->objective != SF_MACHINES)
    return total;
  const sf_wide cost = (sf_wide)model->machines[machine].cost * m->certificate->denominator;
  return total > cost ? total - cost : 0;
}

static bool sum_prices_and_earnings(market *m, sf_arena *arena, sf_wide *sum) {
  const slotfit_model *model = m->model;
  const int32_t *kind_ends = sf_kind_ends(model, arena);
  m->run_starts = SF_NEW(arena, bool, model->machine_count + 1);
  m->open = SF_NEW_RAW(arena, offer, model->job_count);
  m->deals = SF_NEW_RAW(arena, deal, model->job_count);
  m->by_end = SF_NEW_RAW(arena, sf_keyed, 2 * (int64_t)model->job_count);
  m->steps = SF_NEW_RAW(arena, step, model->job_count + 1);
  if (arena->failed || !list_offers(m, arena) || !order_arrivals(m, arena))
    return false;
  for (int32_t job = 0; job < model->job_count; job++)
    *sum = add(m, *sum, m->certificate->prices[job]);
  for (int32_t first = 0, end = 0; first < model->machine_count; first = end) {
    for (end = first + 1; end < kind_ends[first] && !m->run_starts[end];)
      end++;
    open_offers(m, first);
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
  for (int32_t job = 0; objective == SF_TIME && job < model->job_count && grain != 1; job++)
    for (int32_t at = 0; at < model->jobs[job].choice_count; at++)
      grain = sf_gcd(
          sf_choice_time(model, job, &model->choices[model->jobs[job].first_choice + at]), grain);
  for (int32_t at = 0; objective == SF_SPARE && at < model->machine_count; at++)
    if (model->machines[at].capacity != INT64_MAX)
      grain = sf_gcd(model->machines[at].capacity, grain);
  for (int32_t at = 0; objective == SF_SPARE && at < model->row_count; at++)
    grain = sf_gcd(model->rows[at].size, grain);
  return SF_MAX(grain, 1);
}

/* As if each job had one seat on the largest machine. */
static sf_wide most_spare(const slotfit_model *model) {
  sf_wide largest = 0, total = 0;
  for (int32_t at = 0; at < model->machine_count; at++)
    if (model->machines[at].capacity != INT64_MAX)
      largest = SF_MAX(largest, model->machines[at].capacity);
  for (int32_t job = 0; job < model->job_count; job++) {
    sf_wide size = largest;
    for (int32_t at = 0; at < model->jobs[job].choice_count; at++)
      size = SF_MIN(size, model->rows[model->choices[model->jobs[job].first_choice + at].row].size);
    total += largest - size;
  }
  return total;
}

/* No schedule is worth less. */
static sf_wide least_worth(const slotfit_model *model, sf_objective objective) {
  sf_wide cost = 0;
  for (int32_t at = 0; objective == SF_MACHINES && at < model->machine_count; at++)
    cost += model->machines[at].cost;
  for (int32_t job = 0; objective == SF_WEIGHT && job < model->job_count; job++) {
    int64_t lightest = 0;
    for (int32_t at = 0; at < model->jobs[job].choice_count; at++)
      lightest = SF_MIN(lightest, model->choices[model->jobs[job].first_choice + at].weight);
    cost -= lightest;
  }
  return objective == SF_SPARE ? -most_spare(model) : -cost;
}

/* Turns the most that a schedule can be worth into a statement about the objective. */
static sf_price_bound interpret(const slotfit_model *model, sf_objective objective, sf_wide worth) {
  sf_wide with_current = 0, all_time = 0;
  for (int32_t job = 0; objective == SF_MOVES && job < model->job_count; job++)
    with_current += model->jobs[job].current.count > 0;
  for (int32_t job = 0; objective == SF_TIME && job < model->job_count; job++)
    all_time += (sf_wide)longest_time(model, job) * sf_seats_of(model, job);
  if (worth < least_worth(model, objective))
    return (sf_price_bound){.verdict = SF_PRICES_INFEASIBLE};
  const sf_wide value = objective == SF_WEIGHT ? SF_MIN(worth, SF_MAX_TOTAL_WEIGHT)
                        : objective == SF_TIME ? SF_MIN(worth, all_time)
                                               : SF_MAX(with_current - worth, 0);
  return value < INT64_MAX ? (sf_price_bound){.value = (int64_t)value}
                           : (sf_price_bound){.verdict = SF_PRICES_OVERFLOW};
}

bool sf_bound_from_prices(const slotfit_model *model, const sf_certificate *certificate,
                          sf_price_bound *bound) {
  const sf_objective objective = certificate->objective;
  const bool requires_all = sf_requires_all((sf_objectives){{objective}, 1});
  for (int32_t job = 0; !requires_all && job < model->job_count; job++)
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
