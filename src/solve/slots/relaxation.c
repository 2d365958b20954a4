#include "solve/slots/relaxation.h"

#include "base/sort.h"

#include <math.h>
#include <string.h>

static double heaviest(const sf_packing *packing) {
  return sf_to_double(packing->slots->highest) / 1024;
}

static void evaluate(sf_relaxation *relaxation) {
  const sf_packing *packing = relaxation->packing;
  relaxation->bound = 0;
  for (int32_t row = 0; row < packing->row_count; row++) {
    relaxation->rent_before[row + 1] = relaxation->rent_before[row] + relaxation->rent[row];
    relaxation->bound += packing->room[row] * relaxation->rent[row];
  }
  for (int32_t j = 0; j < packing->job_count; j++) {
    bool any = false;
    for (int32_t pick = packing->first_pick[j]; pick < packing->first_pick[j + 1]; pick++) {
      if (relaxation->forbidden[pick])
        continue;
      const sf_wide profit = sf_pick_profit(relaxation, pick);
      relaxation->profit[j] = any ? SF_MAX(relaxation->profit[j], profit) : profit;
      any = true;
    }
    relaxation->bound += relaxation->profit[j];
  }
}

static void order_rows(sf_relaxation *relaxation, sf_keyed *order) {
  const sf_packing *packing = relaxation->packing;
  const sf_slots *slots = packing->slots;
  for (int32_t row = 0; row < packing->row_count; row++)
    order[row] = (sf_keyed){slots->time[packing->slot_of_row[row]], row};
  sf_sort_keyed(order, order + packing->row_count, packing->row_count);
  for (int32_t i = 0; i < packing->row_count; i++)
    relaxation->rank[order[i].item] = i;
  for (int32_t row = 0, pool = -1; row < packing->row_count; row++) {
    const int32_t previous_pool = pool;
    while (slots->first_slot[pool + 1] <= packing->slot_of_row[row])
      pool++;
    relaxation->barrier.rows[relaxation->rank[row]].before =
        pool == previous_pool ? relaxation->rank[row - 1] : -1;
    relaxation->rent[row] = slots->rent[packing->slot_of_row[row]];
  }
}

bool sf_relaxation_new(const sf_packing *packing, sf_effort *effort, sf_arena *arena,
                       sf_relaxation *relaxation) {
  const int32_t rows = packing->row_count;
  *relaxation = (sf_relaxation){
      .packing = packing, .effort = effort, .arena = arena, .seed = effort->run->options->seed};
  relaxation->rank = SF_NEW_RAW(arena, int32_t, rows);
  relaxation->job_origin = SF_NEW_RAW(arena, int32_t, packing->job_count);
  relaxation->off_corner = SF_NEW_RAW(arena, bool, packing->pick_count);
  relaxation->load = SF_NEW_RAW(arena, int32_t, rows + 1);
  relaxation->forbidden = SF_NEW(arena, bool, packing->pick_count);
  relaxation->share = SF_NEW(arena, double, packing->pick_count);
  relaxation->rent = SF_NEW_RAW(arena, sf_wide, rows);
  relaxation->rent_before = SF_NEW(arena, sf_wide, rows + 1);
  relaxation->profit = SF_NEW(arena, sf_wide, packing->job_count);
  sf_barrier *barrier = &relaxation->barrier;
  barrier->row_count = rows;
  barrier->first_pick = SF_NEW(arena, int32_t, packing->job_count + 1);
  barrier->members = SF_NEW_RAW(arena, int32_t, packing->job_count);
  barrier->picks = SF_NEW_RAW(arena, sf_barrier_pick, packing->pick_count);
  barrier->rows = SF_NEW_RAW(arena, sf_barrier_row, rows);
  barrier->matrix.reach = SF_NEW_RAW(arena, int32_t, rows);
  barrier->matrix.offset = SF_NEW_RAW(arena, int64_t, rows);
  double *vectors = SF_NEW_RAW(arena, double, 2 * (int64_t)rows + 2);
  sf_keyed *order = SF_NEW_RAW(arena, sf_keyed, 2 * (int64_t)rows);
  if (!sf_twins_new(packing, arena, &relaxation->twins))
    return false;
  barrier->totals = vectors + 1;
  barrier->residual = vectors + rows + 2;
  order_rows(relaxation, order);
  evaluate(relaxation);
  return true;
}

/* Loads a job for all its twins, and returns what they add to the barrier's own objective. */
static sf_wide load_twins(sf_relaxation *relaxation, int32_t job, double tie_breaker) {
  const sf_packing *packing = relaxation->packing;
  sf_barrier *barrier = &relaxation->barrier;
  const sf_pick *base = &packing->picks[sf_nth_open_pick(packing, relaxation->forbidden, job, 0)];
  int32_t members = 0;
  sf_wide constant = 0;
  for (int32_t j = job; j != SF_NO_TWIN; j = relaxation->twins.next[j], members++)
    constant += packing->picks[sf_nth_open_pick(packing, relaxation->forbidden, j, 0)].worth;
  if (sf_nth_open_pick(packing, relaxation->forbidden, job, 1) == packing->first_pick[job + 1]) {
    relaxation->load[base->rows.first] += members;
    relaxation->load[base->rows.end] -= members;
    return constant;
  }
  for (int32_t k = packing->first_pick[job]; k < packing->first_pick[job + 1]; k++) {
    if (relaxation->forbidden[k])
      continue;
    const sf_pick *pick = &packing->picks[k];
    const bool occupies = pick->rows.first < pick->rows.end;
    const double chance = (double)(sf_mix(relaxation->seed + (uint64_t)k) >> 40) / (1 << 24);
    sf_barrier_pick *loaded = &barrier->picks[barrier->pick_count++];
    loaded->worth = sf_to_double(pick->worth - base->worth) -
                    (pick->planned ? 0 : tie_breaker * (0.3 + 0.7 * chance));
    loaded->from = occupies ? barrier->rows[relaxation->rank[pick->rows.first]].before : -1;
    loaded->to = occupies ? relaxation->rank[pick->rows.end - 1] : -1;
  }
  relaxation->job_origin[barrier->job_count] = job;
  barrier->members[barrier->job_count] = members;
  barrier->first_pick[++barrier->job_count] = barrier->pick_count;
  return constant;
}

/* Returns the worth that the barrier does not count. */
static sf_wide load(sf_relaxation *relaxation, double tie_breaker) {
  const sf_packing *packing = relaxation->packing;
  sf_barrier *barrier = &relaxation->barrier;
  barrier->job_count = barrier->pick_count = 0;
  memset(relaxation->load, 0, ((size_t)packing->row_count + 1) * sizeof *relaxation->load);
  sf_find_twins(packing, relaxation->forbidden, tie_breaker > 0, &relaxation->twins);
  sf_wide constant = 0;
  for (int32_t j = 0; j < packing->job_count; j++)
    if (relaxation->twins.first[j] == j)
      constant += load_twins(relaxation, j, tie_breaker);
  for (int32_t row = 0, used = 0; row < packing->row_count; row++) {
    used += relaxation->load[row];
    barrier->rows[relaxation->rank[row]].room = packing->room[row] - used;
    barrier->rows[relaxation->rank[row]].idle.slack =
        fmin(sf_to_double(relaxation->rent[row]), 4 * heaviest(packing));
  }
  barrier->highest = 1000 * heaviest(packing);
  barrier->spread = 0.01 * packing->slots->typical;
  return constant;
}

/* Fills one twin after another, so that few are left with fractions. */
static void deal_shares(sf_relaxation *relaxation) {
  const sf_packing *packing = relaxation->packing;
  const sf_barrier *barrier = &relaxation->barrier;
  for (int32_t k = 0; k < packing->pick_count; k++)
    relaxation->share[k] = !relaxation->forbidden[k];
  for (int32_t i = 0; i < barrier->job_count; i++)
    for (int32_t j = relaxation->job_origin[i], dealt = 0; j != SF_NO_TWIN;
         j = relaxation->twins.next[j], dealt++) {
      double before = -dealt;
      const sf_barrier_pick *solved = barrier->picks + barrier->first_pick[i];
      for (int32_t k = packing->first_pick[j]; k < packing->first_pick[j + 1]; k++)
        if (!relaxation->forbidden[k]) {
          const double after = before + solved++->pair.amount;
          relaxation->share[k] = fmax(0, fmin(1, after) - fmax(0, before));
          before = after;
        }
    }
}

static bool solve(sf_relaxation *relaxation) {
  const int64_t work = 2000 + 100 * (int64_t)relaxation->packing->pick_count;
  if (!sf_spend(relaxation->effort, work) ||
      !sf_barrier_solve(&relaxation->barrier, relaxation->arena, relaxation->effort))
    return false;
  deal_shares(relaxation);
  return true;
}

bool sf_relaxation_tighten(sf_relaxation *relaxation, sf_wide wanted) {
  const sf_packing *packing = relaxation->packing;
  sf_barrier *barrier = &relaxation->barrier;
  const sf_wide constant = load(relaxation, 0);
  barrier->tolerance =
      fmax(ldexp(0.02, packing->slots->shift), 1e-13 * heaviest(packing) * barrier->pick_count);
  barrier->cutoff = sf_to_double(wanted - constant) - barrier->tolerance;
  const bool solved = solve(relaxation);
  for (int32_t row = 0; solved && row < packing->row_count; row++) {
    const double rent =
        fmin(barrier->highest, fmax(0, barrier->rows[relaxation->rank[row]].idle.slack + 0.5));
    relaxation->rent[row] = rent < 1e18 ? (int64_t)rent : (sf_wide)rent;
  }
  evaluate(relaxation);
  return solved;
}

/* Only picks that are nearly tied with their job's best can be part of a best solution. */
bool sf_relaxation_find_corner(sf_relaxation *relaxation) {
  const sf_packing *packing = relaxation->packing;
  const double tie_breaker = packing->slots->tie_breaker;
  bool *forbidden = relaxation->forbidden;
  for (int32_t j = 0; j < packing->job_count; j++)
    for (int32_t k = packing->first_pick[j]; k < packing->first_pick[j + 1]; k++)
      relaxation->off_corner[k] =
          forbidden[k] || sf_pick_loses(relaxation, j, k, (sf_wide)(4 * tie_breaker));
  relaxation->forbidden = relaxation->off_corner;
  load(relaxation, tie_breaker);
  relaxation->barrier.tolerance = 2e-4 * tie_breaker * (relaxation->barrier.pick_count + 10);
  relaxation->barrier.cutoff = -INFINITY;
  relaxation->barrier.spread = fmin(relaxation->barrier.spread, 100 * tie_breaker);
  const bool solved = solve(relaxation);
  relaxation->forbidden = forbidden;
  return solved;
}

void sf_relaxation_round(const sf_relaxation *relaxation, int32_t *picks) {
  const sf_packing *packing = relaxation->packing;
  for (int32_t j = 0; j < packing->job_count; j++) {
    picks[j] = -1;
    for (int32_t pick = packing->first_pick[j]; pick < packing->first_pick[j + 1]; pick++)
      if (!relaxation->forbidden[pick] &&
          (picks[j] < 0 || relaxation->share[pick] > relaxation->share[picks[j]]))
        picks[j] = pick;
  }
}
