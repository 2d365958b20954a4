#include "solve/slots/relaxation.h"

#include "base/sort.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
static double E(const char *n, double d) {
  char *s = getenv(n);
  return s ? atof(s) : d;
}

static double heaviest(const sf_packing *packing) {
  return sf_to_double(packing->slots->highest) / 1024;
}

double sf_tie_breaker(const sf_packing *packing) {
  return fmax(ldexp(0.02, packing->slots->shift), E("EPS", 1e-5) * packing->slots->typical);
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
  relaxation->pick_origin = SF_NEW_RAW(arena, int32_t, packing->pick_count);
  relaxation->load = SF_NEW_RAW(arena, int32_t, rows + 1);
  relaxation->forbidden = SF_NEW(arena, bool, packing->pick_count);
  relaxation->share = SF_NEW(arena, double, packing->pick_count);
  relaxation->rent = SF_NEW_RAW(arena, sf_wide, rows);
  relaxation->rent_before = SF_NEW(arena, sf_wide, rows + 1);
  relaxation->profit = SF_NEW(arena, sf_wide, packing->job_count);
  sf_barrier *barrier = &relaxation->barrier;
  barrier->row_count = rows;
  barrier->first_pick = SF_NEW(arena, int32_t, packing->job_count + 1);
  barrier->picks = SF_NEW_RAW(arena, sf_barrier_pick, packing->pick_count);
  barrier->rows = SF_NEW_RAW(arena, sf_barrier_row, rows);
  barrier->matrix.reach = SF_NEW_RAW(arena, int32_t, rows);
  barrier->matrix.offset = SF_NEW_RAW(arena, int64_t, rows);
  double *vectors = SF_NEW_RAW(arena, double, 2 * (int64_t)rows + 2);
  sf_keyed *order = SF_NEW_RAW(arena, sf_keyed, 2 * (int64_t)rows);
  if (arena->failed)
    return false;
  barrier->totals = vectors + 1;
  barrier->residual = vectors + rows + 2;
  order_rows(relaxation, order);
  evaluate(relaxation);
  return true;
}

/* Returns the worth of the job if it has just one pick left, which the barrier then does without.
 */
static sf_wide load_job(sf_relaxation *relaxation, int32_t job, double tie_breaker) {
  const sf_packing *packing = relaxation->packing;
  sf_barrier *barrier = &relaxation->barrier;
  const int32_t first = barrier->pick_count;
  for (int32_t k = packing->first_pick[job]; k < packing->first_pick[job + 1]; k++) {
    if (tie_breaker > 0)
      relaxation->share[k] = !relaxation->forbidden[k];
    if (relaxation->forbidden[k])
      continue;
    const sf_pick *pick = &packing->picks[k];
    const bool occupies = pick->rows.first < pick->rows.end;
    const double chance =
        (double)(sf_mix(relaxation->seed + (uint64_t)pick->option) >> 40) / (1 << 24);
    sf_barrier_pick *loaded = &barrier->picks[barrier->pick_count];
    loaded->worth =
        sf_to_double(pick->worth) - (pick->planned ? 0 : tie_breaker * (0.3 + 0.7 * chance));
    loaded->from = occupies ? barrier->rows[relaxation->rank[pick->rows.first]].before : -1;
    loaded->to = occupies ? relaxation->rank[pick->rows.end - 1] : -1;
    relaxation->pick_origin[barrier->pick_count++] = k;
  }
  if (barrier->pick_count > first + 1) {
    barrier->first_pick[++barrier->job_count] = barrier->pick_count;
    return 0;
  }
  const sf_pick *only = &packing->picks[relaxation->pick_origin[--barrier->pick_count]];
  relaxation->load[only->rows.first]++;
  relaxation->load[only->rows.end]--;
  return only->worth;
}

static void load(sf_relaxation *relaxation, sf_wide wanted, double tie_breaker) {
  const sf_packing *packing = relaxation->packing;
  sf_barrier *barrier = &relaxation->barrier;
  barrier->job_count = barrier->pick_count = 0;
  memset(relaxation->load, 0, ((size_t)packing->row_count + 1) * sizeof *relaxation->load);
  for (int32_t j = 0; j < packing->job_count; j++)
    wanted -= load_job(relaxation, j, tie_breaker);
  for (int32_t row = 0, used = 0; row < packing->row_count; row++) {
    used += relaxation->load[row];
    barrier->rows[relaxation->rank[row]].room = packing->room[row] - used;
    barrier->rows[relaxation->rank[row]].idle.slack =
        fmin(sf_to_double(relaxation->rent[row]), 4 * heaviest(packing));
  }
  const double unit = ldexp(1, packing->slots->shift);
  barrier->highest = 1000 * heaviest(packing);
  barrier->spread = E("SPR", 0.01) * packing->slots->typical;
  barrier->tolerance = tie_breaker > 0
                           ? E("TOL", 2e-4) * tie_breaker * (barrier->pick_count + 10)
                           : fmax(0.02 * unit, 1e-13 * heaviest(packing) * barrier->pick_count);
  barrier->cutoff = sf_to_double(wanted) - tie_breaker * barrier->job_count - barrier->tolerance;
}

static bool solve(sf_relaxation *relaxation, sf_wide wanted, double tie_breaker) {
  const sf_packing *packing = relaxation->packing;
  const sf_barrier *barrier = &relaxation->barrier;
  load(relaxation, wanted, tie_breaker);
  const bool solved = sf_spend(relaxation->effort, 2000 + 60 * (int64_t)packing->pick_count) &&
                      sf_barrier_solve(&relaxation->barrier, relaxation->arena, relaxation->effort);
  for (int32_t row = 0; solved && row < packing->row_count; row++) {
    const double rent =
        fmin(barrier->highest, fmax(0, barrier->rows[relaxation->rank[row]].idle.slack + 0.5));
    relaxation->rent[row] = rent < 1e18 ? (int64_t)rent : (sf_wide)rent;
  }
  for (int32_t k = 0; solved && tie_breaker > 0 && k < barrier->pick_count; k++)
    relaxation->share[relaxation->pick_origin[k]] = barrier->picks[k].pair.amount;
  evaluate(relaxation);
  return solved;
}

bool sf_relaxation_tighten(sf_relaxation *relaxation, sf_wide wanted) {
  return solve(relaxation, wanted, 0);
}

bool sf_relaxation_find_corner(sf_relaxation *relaxation, sf_wide wanted) {
  return solve(relaxation, wanted, sf_tie_breaker(relaxation->packing));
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
