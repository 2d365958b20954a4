#include "solve/limits/insertion.h"

#include "solve/limits/faults.h"

/* Of lanes with room: for one job, and about so many more for all the jobs together. */
enum { FEWEST_COMPARED = 3, COMPARISONS = 200000 };
enum { FERRIES_HOME = 6 };

/* The empty lanes of a pool are all alike, so one stands for them. */
static int32_t lanes_open(const sf_exchange *x, int32_t pool) {
  const sf_lane_plan *lanes = &x->lanes;
  return SF_MIN(lanes->used[pool] + 1, lanes->first_lane[pool + 1] - lanes->first_lane[pool]);
}

static sf_posting posting_at(const sf_exchange *x, int32_t option, int32_t rank) {
  const sf_option *own = &x->lanes.problem->options[option];
  return (sf_posting){own->job, option, x->lanes.ranked[x->lanes.first_lane[own->pool] + rank]};
}

sf_posting sf_draw_posting(sf_exchange *x, int32_t job) {
  const int32_t *first = x->lanes.problem->first_option + job;
  const int32_t option = first[0] + sf_random_below(&x->random, first[1] - first[0]);
  x->lanes.work += 20;
  return posting_at(
      x, option,
      sf_random_below(&x->random, lanes_open(x, x->lanes.problem->options[option].pool)));
}

sf_posting sf_posting_on(sf_exchange *x, int32_t job, int32_t lane) {
  x->lanes.work += 25;
  return (sf_posting){job, sf_option_in_pool(x->lanes.problem, job, x->lanes.lanes[lane].pool),
                      lane};
}

sf_posting sf_ferry_on(sf_exchange *x, int32_t job, int32_t lane) {
  sf_posting posting = sf_posting_on(x, job, lane);
  if (posting.option != SF_LEFT_OUT &&
      (x->lanes.lane_of[job] == lane ||
       sf_lanes_clash(&x->lanes, posting.option, lane) != SF_NO_JOB))
    posting.option = SF_LEFT_OUT;
  return posting;
}

static bool add_next_ferry(sf_exchange *x, int32_t index) {
  sf_lane_plan *lanes = &x->lanes;
  const sf_lane_state *lane = &lanes->lanes[index];
  for (int32_t rank = 0; rank < SF_FERRIES_TRIED; rank++, lanes->work += 50) {
    const int32_t job =
        sf_ferry_beside(&x->ferries, lane->stops[lane->stop_count - 1].visit, false, rank);
    if (job < 0)
      break;
    if (lanes->lane_of[job] != SF_NO_LANE || lanes->ties->party[job].count > 1)
      continue;
    const sf_posting posting = sf_ferry_on(x, job, index);
    if (posting.option != SF_LEFT_OUT) {
      sf_lanes_put(lanes, posting);
      return true;
    }
  }
  return false;
}

/* Puts the job there if that breaks nothing. Where it would strand the machine, so many `ferries`
 * may follow it: each the first that is left out, since jobs that wait at one place match in order.
 */
static bool try_with_ferries(sf_exchange *x, sf_posting posting, int32_t ferries) {
  sf_lane_plan *lanes = &x->lanes;
  const sf_lane_state *lane = &lanes->lanes[posting.lane];
  if (sf_lanes_clash(lanes, posting.option, posting.lane) != SF_NO_JOB ||
      sf_time_of(lanes->ties, posting.option) > x->most_busy - lane->busy)
    return false;
  const sf_lanes_mark mark = sf_lanes_now(lanes);
  sf_lanes_put(lanes, posting);
  bool fits = lanes->spent <= x->most_spent;
  while (fits && lanes->doubt_count > mark.doubt_count) {
    const sf_lane_fault fault =
        sf_find_lane_fault(lanes, lanes->doubts[lanes->doubt_count - 1], x->most_busy);
    lanes->doubt_count -= !fault.kind;
    fits = !fault.kind || (fault.kind == SF_LANE_NO_WAY && fault.last == lane->stop_count &&
                           ferries-- > 0 && add_next_ferry(x, posting.lane));
  }
  if (!fits)
    sf_lanes_roll_back(lanes, mark);
  return fits;
}

bool sf_try_quietly(sf_exchange *x, sf_posting posting) {
  return try_with_ferries(x, posting, 0);
}

/* Of lanes that earn the same: the idlest to level loads, and otherwise the tightest fit. */
static int64_t misfit_of(const sf_lane_plan *lanes, sf_posting posting) {
  const sf_lane_state *lane = &lanes->lanes[posting.lane];
  if (lanes->ties->balance.unit > 0)
    return lane->busy;
  const sf_visit *visit = sf_visits_made_by(lanes->ties, posting.option).first;
  const int32_t at = sf_stop_from(lane, visit->order);
  return at > 0 ? visit->span.start - lane->stops[at - 1].visit->span.end : INT64_MAX;
}

static bool insert_best(sf_exchange *x, int32_t job) {
  sf_lane_plan *lanes = &x->lanes;
  const sf_lanes_mark mark = sf_lanes_now(lanes);
  const int32_t first = lanes->problem->first_option[job];
  const int32_t count = lanes->problem->first_option[job + 1] - first,
                offset = sf_random_below(&x->random, count);
  const int32_t enough = FEWEST_COMPARED + COMPARISONS / (lanes->problem->job_count + 1000);
  sf_posting best = {job, SF_LEFT_OUT, SF_NO_LANE};
  sf_wide best_value = 0;
  int64_t best_misfit = 0;
  for (int32_t at = 0, compared = 0; at < count; at++) {
    const int32_t option = first + (at + offset) % count;
    const sf_option *own = &lanes->problem->options[option];
    const int32_t open = lanes_open(x, own->pool), turn = sf_random_below(&x->random, open);
    for (int32_t step = 0; step < open; step++) {
      if (compared >= enough && own->weight <= lanes->problem->options[best.option].weight)
        break;
      /* The last is the empty one, if any is, and comes first. */
      const sf_posting posting =
          posting_at(x, option, step == 0 ? open - 1 : (turn + step) % (open - 1));
      if (!try_with_ferries(x, posting, FERRIES_HOME))
        continue;
      const sf_wide value = sf_lanes_value(lanes);
      const int64_t misfit = misfit_of(lanes, posting);
      compared += lanes->lanes[posting.lane].jobs > 1;
      sf_lanes_roll_back(lanes, mark);
      if (best.lane == SF_NO_LANE || value > best_value ||
          (value == best_value && misfit < best_misfit)) {
        best = posting;
        best_value = value;
        best_misfit = misfit;
      }
    }
  }
  return best.lane != SF_NO_LANE && try_with_ferries(x, best, FERRIES_HOME);
}

bool sf_insert_party(sf_exchange *x, int32_t job) {
  const sf_range party = x->lanes.ties->party[job];
  for (int32_t j = party.first; j < party.first + party.count; j++)
    if (!insert_best(x, j))
      return false;
  return !x->lanes.arena->failed;
}
