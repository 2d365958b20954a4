#include "solve/limits/lanes.h"

#include <string.h>

enum { WORK_FOR_AN_EDIT = 90, WORK_FOR_A_TRIP = 40, WORK_FOR_A_SEARCH = 35 };

static void bag(sf_lane_plan *lanes, int32_t job) {
  sf_job_bag *own = &lanes->unplaced[lanes->problem->required[job]];
  lanes->place_in_bag[job] = own->count;
  own->jobs[own->count++] = job;
}

static void unbag(sf_lane_plan *lanes, int32_t job) {
  sf_job_bag *own = &lanes->unplaced[lanes->problem->required[job]];
  const int32_t last = own->jobs[--own->count];
  own->jobs[lanes->place_in_bag[job]] = last;
  lanes->place_in_bag[last] = lanes->place_in_bag[job];
}

/* A pool needs no more lanes than it has options. */
static bool add_lanes(sf_lane_plan *lanes) {
  const sf_problem *problem = lanes->problem;
  int32_t *first = lanes->first_lane;
  for (int32_t o = 0; o < problem->option_count; o++)
    first[problem->options[o].pool + 1]++;
  for (int32_t pool = 0; pool < problem->pool_count; pool++)
    first[pool + 1] = first[pool] + SF_MIN(first[pool + 1], problem->copies[pool]);
  lanes->lane_count = first[problem->pool_count];
  lanes->lanes = SF_NEW_RAW(lanes->arena, sf_lane_state, lanes->lane_count);
  lanes->ranked = SF_NEW_RAW(lanes->arena, int32_t, lanes->lane_count);
  for (int32_t pool = 0; pool < problem->pool_count && !lanes->arena->failed; pool++)
    for (int32_t lane = first[pool]; lane < first[pool + 1]; lane++) {
      lanes->ranked[lane] = lane;
      lanes->lanes[lane] =
          (sf_lane_state){.pool = pool,
                          .machine = sf_member(lanes->ties->pools, pool, lane - first[pool]),
                          .rank = lane,
                          .rules = sf_rules_of_pool(lanes->ties, pool)};
    }
  return !lanes->arena->failed;
}

bool sf_lanes_init(sf_lane_plan *lanes, const sf_problem *problem, sf_arena *arena) {
  const int32_t count = problem->job_count;
  *lanes = (sf_lane_plan){
      .problem = problem,
      .ties = problem->ties,
      .arena = arena,
      .first_lane = SF_NEW(arena, int32_t, problem->pool_count + 1),
      .used = SF_NEW(arena, int32_t, problem->pool_count),
      .plan = sf_plan_new(problem, arena),
      .lane_of = SF_NEW_RAW(arena, int32_t, count),
      .first_bonus = SF_NEW_RAW(arena, int32_t, count),
      .unplaced = {{SF_NEW_RAW(arena, int32_t, count), 0}, {SF_NEW_RAW(arena, int32_t, count), 0}},
      .place_in_bag = SF_NEW_RAW(arena, int32_t, count),
      .work = 3 * (int64_t)problem->option_count};
  if (arena->failed)
    return false;
  for (int32_t j = 0, b = 0; j < count; j++) {
    while (b < lanes->ties->bonus_count && lanes->ties->bonuses[b].jobs.first < j)
      b++;
    lanes->first_bonus[j] = b;
    lanes->lane_of[j] = SF_NO_LANE;
    if (problem->first_option[j] < problem->first_option[j + 1])
      bag(lanes, j);
  }
  return add_lanes(lanes);
}

int64_t sf_trip_to_stop(sf_lane_plan *lanes, const sf_lane_state *lane, int32_t at) {
  lanes->work += WORK_FOR_A_TRIP;
  if (lane->stop_count == 0)
    return 0;
  if (at == 0)
    return sf_cost_to_set_out(lanes->ties, lane->pool, lane->stops[0].visit);
  return at == lane->stop_count
             ? sf_cost_to_return(lanes->ties, lane->pool, lane->stops[at - 1].visit)
             : sf_cost_between(lanes->ties, lane->stops[at - 1].visit, lane->stops[at].visit);
}

/* Of the trips to the stops from `first` to `last`. */
static int64_t cost_of_trips(sf_lane_plan *lanes, const sf_lane_state *lane, int32_t first,
                             int32_t last) {
  int64_t total = 0;
  for (int32_t at = first; at <= last; at++) {
    const int64_t cost = sf_trip_to_stop(lanes, lane, at);
    total += SF_MAX(0, cost);
  }
  return total;
}

/* The index of the first claim that ends after this slot. */
static int32_t claim_from(const sf_lane_state *lane, int32_t slot) {
  int32_t low = 0;
  for (int32_t high = lane->claim_count; low < high;) {
    const int32_t middle = (low + high) / 2;
    if (lane->claims[middle].run.end <= slot)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

static int32_t claimant(sf_lane_plan *lanes, int32_t index, int32_t first, int32_t end) {
  const sf_lane_state *lane = &lanes->lanes[index];
  const int32_t at = claim_from(lane, first);
  lanes->work += WORK_FOR_A_SEARCH;
  return at < lane->claim_count && SF_MAX(first, lane->claims[at].run.first) < end
             ? lane->claims[at].job
             : SF_NO_JOB;
}

int32_t sf_lanes_clash(sf_lane_plan *lanes, int32_t option, int32_t lane) {
  const sf_ties *ties = lanes->ties;
  const sf_claims claims = sf_claims_of(ties, option);
  const int32_t *blocked = ties->first_blocked + lanes->lanes[lane].pool;
  int32_t job = SF_NO_JOB;
  for (const sf_slot_run *run = claims.first; run < claims.end && job == SF_NO_JOB; run++) {
    job = claimant(lanes, lane, run->first, run->end);
    for (int32_t at = blocked[0]; at < blocked[1] && job == SF_NO_JOB; at++)
      if (lanes->used[ties->blocked[at]] > 0)
        job = claimant(lanes, lanes->first_lane[ties->blocked[at]], run->first,
                       SF_MIN(run->end, ties->shared_slots));
  }
  return job;
}

/* A lane gains its first job, or loses its last. */
static void change_use(sf_lane_plan *lanes, int32_t index, bool adds) {
  sf_lane_state *lane = &lanes->lanes[index];
  const int32_t rank = lanes->first_lane[lane->pool] + lanes->used[lane->pool] - !adds;
  const int32_t other = lanes->ranked[rank];
  lanes->lanes[other].rank = lane->rank;
  lanes->ranked[lane->rank] = other;
  lanes->ranked[lane->rank = rank] = index;
  lanes->used[lane->pool] += adds ? 1 : -1;
  if (lanes->problem->costs)
    lanes->spent += (adds ? 1 : -1) * lanes->problem->costs->of_pool[lane->pool];
}

/* Opens or closes a gap at `at`. */
#define SHIFT(items, count, at, adds)                                                              \
  (memmove((items) + (at) + (adds), (items) + (at) + !(adds),                                      \
           (size_t)((count) - (at) - !(adds)) * sizeof *(items)),                                  \
   (count) += (adds) ? 1 : -1)

/* Adds the posting or removes it. Only a `priced` edit follows the cost of travel. */
static void edit(sf_lane_plan *lanes, sf_posting posting, bool adds, bool priced) {
  sf_lane_state *lane = &lanes->lanes[posting.lane];
  const bool was_empty = lane->stop_count == 0;
  const sf_option_visits visits = sf_visits_made_by(lanes->ties, posting.option);
  for (const sf_visit *visit = visits.first; visit < visits.end; visit++) {
    const int32_t at = sf_stop_from(lane, visit->order);
    lanes->totals.travel -= priced ? cost_of_trips(lanes, lane, at, at + !adds) : 0;
    SHIFT(lane->stops, lane->stop_count, at, adds);
    if (adds)
      lane->stops[at] = (sf_lane_stop){visit->order, posting.job, visit};
    lanes->totals.travel += priced ? cost_of_trips(lanes, lane, at, at + adds) : 0;
    lane->jobs += (adds ? 1 : -1) * (int64_t)visit->counts[SF_OVERALL];
    lane->busy += (adds ? 1 : -1) * sf_length_of(visit);
    lanes->work += WORK_FOR_AN_EDIT + lane->stop_count / 2;
  }
  const sf_claims claims = sf_claims_of(lanes->ties, posting.option);
  for (const sf_slot_run *run = claims.first; run < claims.end; run++) {
    const int32_t at = claim_from(lane, run->first);
    SHIFT(lane->claims, lane->claim_count, at, adds);
    if (adds)
      lane->claims[at] = (sf_lane_claim){*run, posting.job};
  }
  if (was_empty || lane->stop_count == 0)
    change_use(lanes, posting.lane, adds);
  lanes->plan[posting.job] = adds ? posting.option : SF_LEFT_OUT;
  lanes->plan[lanes->problem->job_count + posting.job] = adds ? lane->machine : SF_LEFT_OUT;
  lanes->lane_of[posting.job] = adds ? posting.lane : SF_NO_LANE;
  (adds ? unbag : bag)(lanes, posting.job);
}

static sf_wide bonuses_of(sf_lane_plan *lanes, int32_t job) {
  const sf_ties *ties = lanes->ties;
  sf_wide total = 0;
  for (int32_t b = ties->bonus_count > 0 ? lanes->first_bonus[ties->party[job].first] : 0;
       b < ties->bonus_count && ties->bonuses[b].jobs.first <= job; b++) {
    total += sf_bonus_is_earned(lanes->problem, &ties->bonuses[b], lanes->plan)
                 ? ties->bonuses[b].amount
                 : 0;
    lanes->work += WORK_FOR_A_SEARCH;
  }
  return total;
}

static sf_posting posting_of(const sf_lane_plan *lanes, int32_t job) {
  return (sf_posting){job, lanes->plan[job], lanes->lane_of[job]};
}

static void record(sf_lane_plan *lanes, sf_posting posting, bool adds) {
  sf_lane_state *lane = &lanes->lanes[posting.lane];
  const sf_option_visits visits = sf_visits_made_by(lanes->ties, posting.option);
  const sf_claims claims = sf_claims_of(lanes->ties, posting.option);
  const int64_t stops = visits.end - visits.first;
  sf_arena *arena = lanes->arena;
  if (arena->failed || !SF_RESERVE(arena, lanes->edits, lanes->edit_room, lanes->edit_count + 1) ||
      !SF_RESERVE(arena, lanes->doubts, lanes->doubt_room, lanes->doubt_count + stops) ||
      !SF_RESERVE(arena, lane->stops, lane->stop_room, lane->stop_count + stops) ||
      !SF_RESERVE(arena, lane->claims, lane->claim_room,
                  lane->claim_count + (claims.end - claims.first)))
    return;
  lanes->edits[lanes->edit_count++] = posting_of(lanes, posting.job);
  /* Only travel can be broken by a job's absence. */
  for (int64_t at = 0; at < stops && (adds || lanes->ties->rules & SF_RULE_TRAVEL); at++)
    lanes->doubts[lanes->doubt_count++] = (sf_lane_doubt){posting.lane, visits.first + at};
  const sf_wide weight = lanes->problem->options[posting.option].weight;
  lanes->totals.earned += (adds ? weight : -weight) - bonuses_of(lanes, posting.job);
  edit(lanes, posting, adds, lanes->ties->travel.unit > 0);
  lanes->totals.earned += bonuses_of(lanes, posting.job);
}

void sf_lanes_put(sf_lane_plan *lanes, sf_posting posting) {
  record(lanes, posting, true);
}

void sf_lanes_take(sf_lane_plan *lanes, int32_t job) {
  if (lanes->lane_of[job] != SF_NO_LANE)
    record(lanes, posting_of(lanes, job), false);
}

void sf_lanes_roll_back(sf_lane_plan *lanes, sf_lanes_mark mark) {
  while (lanes->edit_count > mark.edit_count) {
    const sf_posting before = lanes->edits[--lanes->edit_count];
    const bool adds = before.lane != SF_NO_LANE;
    edit(lanes, adds ? before : posting_of(lanes, before.job), adds, false);
  }
  lanes->totals = mark.totals;
  lanes->doubt_count = mark.doubt_count;
}

void sf_lanes_load(sf_lane_plan *lanes, const int32_t *plan) {
  const int32_t count = lanes->problem->job_count;
  const sf_pools *pools = lanes->ties->pools;
  int32_t *lane_for = SF_NEW(lanes->arena, int32_t, pools->first_member[pools->count]); /* plus 1 */
  for (int32_t j = count - 1; j >= 0; j--)
    sf_lanes_take(lanes, j);
  for (int32_t j = 0; j < count && !lanes->arena->failed; j++) {
    if (plan[j] == SF_LEFT_OUT)
      continue;
    const int32_t pool = lanes->problem->options[plan[j]].pool;
    int32_t *lane = &lane_for[plan[count + j]];
    if (*lane == 0)
      *lane = 1 + lanes->ranked[lanes->first_lane[pool] + lanes->used[pool]];
    sf_lanes_put(lanes, (sf_posting){j, plan[j], *lane - 1});
  }
  sf_arena_release(lanes->arena, lane_for);
  lanes->edit_count = lanes->doubt_count = 0;
}

sf_wide sf_lanes_value(const sf_lane_plan *lanes) {
  const sf_costs *costs = lanes->problem->costs;
  return sf_idle_value(lanes->problem) + lanes->totals.earned -
         (costs ? lanes->spent * costs->unit : 0) -
         sf_charge(lanes->ties->travel, lanes->totals.travel);
}
