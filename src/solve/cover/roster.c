#include "solve/cover/roster.h"

#include <string.h>

/* Only the ratios matter. They were tuned together, on tight rosters. */
enum {
  FLAT_PRICE = 3500,
  LENGTH_PRICE = 5500, /* of a job of mean length */
  DISCOUNT = 2400,     /* for each other lane that has the job */
  NOISE = 620,
  PRICE_STEP = 130,
  CAUTION = 2000,
  CAUTION_ROUNDS = 100,
  FOCUS_REACH = 6, /* in jobs for each lane, on either side */
  LEAST_PRICE = 100,
  MOST_PRICE = 1 << 28
};

/* A job that another lane has is still worth something: taking it too sets that lane free. */
static void appraise(sf_roster *roster, int32_t job) {
  roster->worth[job] = roster->price[job] + sf_random_below(&roster->random, NOISE) -
                       (DISCOUNT + roster->caution) * SF_MIN(roster->holders[job], 1000);
}

static void take(sf_roster *roster, int32_t job) {
  if (roster->holders[job]++ == 0) {
    const int32_t last = roster->waiting[--roster->waiting_count];
    roster->waiting[roster->waiting_at[job]] = last;
    roster->waiting_at[last] = roster->waiting_at[job];
  }
  appraise(roster, job);
}

static void start_waiting(sf_roster *roster, int32_t job) {
  roster->waiting_at[job] = roster->waiting_count;
  roster->waiting[roster->waiting_count++] = job;
}

static void append(sf_roster *roster, sf_lane *lane, int32_t slot) {
  if (!SF_RESERVE(roster->arena, lane->slots, lane->capacity, lane->count + 1))
    return;
  lane->slots[lane->count++] = slot;
  take(roster, sf_slots_of(roster->demand, lane->pool)[slot].job);
}

/* Gives up the lane's jobs from position `first` up to `last`, leaving the list to the caller. */
static void release(sf_roster *roster, const sf_lane *lane, int32_t first, int32_t last) {
  const sf_slot *slots = sf_slots_of(roster->demand, lane->pool);
  for (int32_t at = first; at < last; at++) {
    const int32_t job = slots[lane->slots[at]].job;
    if (--roster->holders[job] == 0)
      start_waiting(roster, job);
    appraise(roster, job);
  }
}

static void add_lane(sf_roster *roster, int32_t pool) {
  roster->lanes[roster->lane_count++].pool = pool;
  roster->open[pool]++;
  roster->cost += roster->demand->costs[pool];
}

/* Long jobs start dearer, since they are the harder to fit in later. A long horizon is mostly not
 * tight, and there prices start so low that no lane gives up a job for one that is already placed.
 */
static void set_first_prices(sf_roster *roster) {
  const sf_demand *demand = roster->demand;
  const sf_problem *problem = demand->problem;
  int64_t total = 0;
  for (int32_t at = 0; at < demand->job_count; at++) {
    const sf_option *option = &problem->options[problem->first_option[demand->jobs[at]]];
    total += roster->price[option->job] = option->end - option->start;
  }
  const bool is_long = demand->job_count / (4 * FOCUS_REACH) > demand->copy_count;
  const int64_t mean = 1 + total / SF_MAX(demand->job_count, 1);
  for (int32_t at = 0; at < demand->job_count; at++) {
    const int32_t job = demand->jobs[at];
    const int64_t price =
        is_long ? DISCOUNT : FLAT_PRICE + LENGTH_PRICE * (int64_t)roster->price[job] / mean;
    roster->price[job] = (int32_t)SF_MIN(price, MOST_PRICE);
    roster->rank[job] = at;
    start_waiting(roster, job);
    appraise(roster, job);
  }
}

bool sf_roster_init(sf_roster *roster, const sf_demand *demand, uint64_t seed, sf_arena *arena) {
  const int32_t jobs = demand->problem->job_count, pools = demand->problem->pool_count;
  *roster = (sf_roster){.demand = demand,
                        .arena = arena,
                        .random = {seed},
                        .lanes = SF_NEW(arena, sf_lane, demand->copy_count),
                        .open = SF_NEW(arena, int32_t, pools),
                        .holders = SF_NEW(arena, int32_t, jobs),
                        .price = SF_NEW(arena, int32_t, jobs),
                        .worth = SF_NEW(arena, int32_t, jobs),
                        .waiting = SF_NEW_RAW(arena, int32_t, jobs),
                        .waiting_at = SF_NEW_RAW(arena, int32_t, jobs),
                        .focus = {.count = demand->job_count},
                        .rank = SF_NEW_RAW(arena, int32_t, jobs),
                        .chosen = SF_NEW_RAW(arena, int32_t, jobs),
                        .best = SF_NEW(arena, int64_t, jobs + 1)};
  if (arena->failed)
    return false;
  set_first_prices(roster);
  return true;
}

void sf_roster_load(sf_roster *roster, const sf_sweep *sweep, bool nearly_done) {
  const sf_demand *demand = roster->demand;
  roster->caution = nearly_done ? CAUTION : 0;
  while (roster->lane_count > 0)
    sf_roster_close(roster, roster->lane_count - 1);
  for (int32_t pool = 0; pool < demand->problem->pool_count; pool++) {
    sf_lane *lanes = &roster->lanes[roster->lane_count];
    for (int32_t copy = 0; copy < sweep->used[pool]; copy++)
      add_lane(roster, pool);
    const int32_t first = demand->first_slot[pool];
    for (int32_t slot = first; slot < demand->first_slot[pool + 1]; slot++) {
      const int32_t job = demand->slots[slot].job;
      if (sweep->plan[job] == demand->slot_option[slot])
        append(roster, &lanes[sweep->copy[job]], slot - first);
    }
  }
  sf_roster_refocus(roster);
}

/* How many of the lane's jobs end by `time`. */
static int32_t count_ended(const sf_demand *demand, const sf_lane *lane, int32_t time) {
  const int32_t *option_of = &demand->slot_option[demand->first_slot[lane->pool]];
  int32_t low = 0, high = lane->count;
  while (low < high) {
    const int32_t middle = low + (high - low) / 2;
    if (demand->problem->options[option_of[lane->slots[middle]]].end <= time)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

/* Lists in `chosen`, latest first, the most valuable set of the slots below `high` that start after
 * all those below `low` have ended. Returns its size. */
static int32_t choose_slots(sf_roster *roster, const sf_slot *slots, int32_t low, int32_t high) {
  const int32_t *worth = roster->worth;
  int64_t *best = roster->best, most = 0;
  best[low] = 0;
  for (int32_t slot = low; slot < high; slot++) {
    if (slots[slot].before >= low) {
      const int64_t with = best[slots[slot].before] + worth[slots[slot].job];
      most = SF_MAX(most, with);
    }
    best[slot + 1] = most;
  }
  int32_t count = 0;
  for (int32_t slot = high; slot > low;) {
    if (best[slot] == best[slot - 1]) {
      slot--;
    } else {
      roster->chosen[count++] = slot - 1;
      slot = slots[slot - 1].before;
    }
  }
  return count;
}

void sf_roster_refill(sf_roster *roster, int32_t lane, sf_effort *effort) {
  const sf_demand *demand = roster->demand;
  sf_lane *own = &roster->lanes[lane];
  const sf_slot *slots = sf_slots_of(demand, own->pool);
  int32_t first = 0, last = own->count;
  if (roster->focus.count < demand->job_count) {
    first = count_ended(demand, own, roster->focus.start);
    last = count_ended(demand, own, roster->focus.end);
    last += last < own->count;
  }
  const int32_t kept = own->count - last, low = first > 0 ? own->slots[first - 1] + 1 : 0;
  const int32_t high = kept > 0 ? slots[own->slots[last]].before : sf_slot_count(demand, own->pool);
  release(roster, own, first, last);
  int32_t count = choose_slots(roster, slots, low, high);
  if (!SF_RESERVE(roster->arena, own->slots, own->capacity, first + count + kept))
    count = 0;
  if (kept > 0)
    memmove(&own->slots[first + count], &own->slots[last], sizeof *own->slots * (size_t)kept);
  for (int32_t at = 0; at < count; at++) {
    own->slots[first + at] = roster->chosen[count - 1 - at];
    take(roster, slots[own->slots[first + at]].job);
  }
  own->count = first + count + kept;
  (void)sf_spend(effort, 50 + 2 * (int64_t)(high - low) + 50 * (int64_t)count + kept / 8);
}

void sf_roster_refocus(sf_roster *roster) {
  const sf_demand *demand = roster->demand;
  const sf_problem *problem = demand->problem;
  const int32_t reach = FOCUS_REACH * (roster->lane_count + 1);
  roster->focus = (sf_focus){.count = demand->job_count};
  if (demand->job_count <= 4 * reach)
    return;
  const int32_t job = roster->waiting_count > 0
                          ? roster->waiting[sf_random_below(&roster->random, roster->waiting_count)]
                          : demand->jobs[0];
  const int32_t first = SF_MAX(0, roster->rank[job] - reach);
  const int32_t last = SF_MIN(demand->job_count - 1, roster->rank[job] + reach);
  sf_focus focus = {first, last + 1 - first, demand->core_start[demand->jobs[first]],
                    demand->core_start[demand->jobs[last]]};
  for (int32_t index = problem->first_option[job]; index < problem->first_option[job + 1];
       index++) {
    focus.start = SF_MIN(focus.start, problem->options[index].start);
    focus.end = SF_MAX(focus.end, problem->options[index].end);
  }
  roster->focus = focus;
}

void sf_roster_open(sf_roster *roster, int32_t pool, sf_effort *effort) {
  add_lane(roster, pool);
  sf_roster_refill(roster, roster->lane_count - 1, effort);
}

void sf_roster_close(sf_roster *roster, int32_t lane) {
  release(roster, &roster->lanes[lane], 0, roster->lanes[lane].count);
  roster->lanes[lane].count = 0;
  const sf_lane closed = roster->lanes[lane];
  roster->lanes[lane] = roster->lanes[--roster->lane_count];
  roster->lanes[roster->lane_count] = closed;
  roster->open[closed.pool]--;
  roster->cost -= roster->demand->costs[closed.pool];
}

int64_t sf_roster_loss(const sf_roster *roster, int32_t lane) {
  const sf_lane *own = &roster->lanes[lane];
  const sf_slot *slots = sf_slots_of(roster->demand, own->pool);
  int64_t loss = 0;
  for (int32_t at = 0; at < own->count; at++) {
    const int32_t job = slots[own->slots[at]].job;
    loss += roster->holders[job] == 1 ? roster->price[job] : 0;
  }
  return loss;
}

void sf_roster_reprice(sf_roster *roster, sf_effort *effort) {
  const sf_demand *demand = roster->demand;
  /* The last few jobs would take long to outbid the others at the usual pace. */
  const int32_t rise = PRICE_STEP + 15 * PRICE_STEP / (roster->waiting_count + 1);
  roster->caution -= (roster->caution + CAUTION_ROUNDS - 1) / CAUTION_ROUNDS;
  for (int32_t at = 0; at < roster->focus.count; at++) {
    const int32_t job = demand->jobs[roster->focus.first + at], holders = roster->holders[job];
    if (holders == 1)
      continue;
    const int32_t price = roster->price[job] + (holders ? PRICE_STEP * (1 - holders) : rise);
    roster->price[job] = SF_MAX(LEAST_PRICE, SF_MIN(price, MOST_PRICE));
    appraise(roster, job);
  }
  (void)sf_spend(effort, 3 * (int64_t)roster->focus.count);
}

void sf_roster_plan(const sf_roster *roster, int32_t *plan) {
  const sf_demand *demand = roster->demand;
  for (int32_t lane = 0; lane < roster->lane_count; lane++) {
    const sf_lane *own = &roster->lanes[lane];
    for (int32_t at = 0; at < own->count; at++) {
      const int32_t slot = demand->first_slot[own->pool] + own->slots[at];
      plan[demand->slots[slot].job] = demand->slot_option[slot];
    }
  }
}
