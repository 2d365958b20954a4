#include "solve/limits/exchange.h"

#include "solve/limits/faults.h"

enum {
  MOST_FORCES = 24,    /* in a chain; longer ones seldom end well */
  LANES_TRIED = 6,     /* for room for an ejected job */
  LANES_COMPARED = 48, /* with room, for a job that is inserted */
  STOPS_COMPARED = 8,  /* for the one that frees just enough time */
  FERRIES_TRIED = 24
};

bool sf_exchange_init(sf_exchange *exchange, const sf_problem *problem, uint64_t seed,
                      sf_arena *arena) {
  *exchange = (sf_exchange){.random = {seed},
                            .most_busy = INT64_MAX,
                            .most_spent = INT64_MAX,
                            .moved_in = SF_NEW(arena, int64_t, problem->job_count)};
  return sf_lanes_init(&exchange->lanes, problem, arena);
}

static int32_t draw(sf_exchange *x, int32_t count) {
  return sf_random_below(&x->random, count);
}

static bool is_settled(const sf_exchange *x, int32_t job) {
  return x->moved_in[job] == x->move;
}

static void begin(sf_exchange *x, int32_t from, int32_t to, int32_t forces) {
  x->move++;
  x->pair[0] = from;
  x->pair[1] = to;
  x->forces_left = forces;
  x->ejected_count = 0;
}

/* The job, placed or not, is to be found a lane. */
static void eject(sf_exchange *x, int32_t job) {
  if (SF_RESERVE(x->lanes.arena, x->ejected, x->ejected_room, x->ejected_count + 1))
    x->ejected[x->ejected_count++] = (sf_posting){job, x->lanes.plan[job], x->lanes.lane_of[job]};
  sf_lanes_take(&x->lanes, job);
}

static void settle(sf_exchange *x, sf_posting posting) {
  sf_lanes_put(&x->lanes, posting);
  x->moved_in[posting.job] = x->move;
}

/* Calls up the party of a job that was left out. */
static void gather_party(sf_exchange *x, int32_t job) {
  const sf_range party = x->lanes.ties->party[job];
  for (int32_t j = party.first; j < party.first + party.count; j++)
    if (j != job)
      eject(x, j);
}

static void leave_out(sf_exchange *x, int32_t job) {
  const sf_range party = x->lanes.ties->party[job];
  for (int32_t j = party.first; j < party.first + party.count; j++) {
    sf_lanes_take(&x->lanes, j);
    x->moved_in[j] = x->move;
  }
}

/* False if a settled job is in the way; others may have been ejected by then. */
static bool force(sf_exchange *x, sf_posting posting) {
  x->forces_left--;
  for (;;) {
    const int32_t other = sf_lanes_clash(&x->lanes, posting.option, posting.lane);
    if (other == SF_NO_JOB)
      break;
    if (is_settled(x, other) || x->lanes.arena->failed)
      return false;
    eject(x, other);
  }
  settle(x, posting);
  return true;
}

/* The empty lanes of a pool are all alike, so one stands for them. */
static int32_t lanes_open(const sf_exchange *x, int32_t pool) {
  const sf_lanes *lanes = &x->lanes;
  return SF_MIN(lanes->used[pool] + 1, lanes->first_lane[pool + 1] - lanes->first_lane[pool]);
}

static sf_posting posting_at(const sf_exchange *x, int32_t option, int32_t rank) {
  const sf_option *own = &x->lanes.problem->options[option];
  return (sf_posting){own->job, option, x->lanes.ranked[x->lanes.first_lane[own->pool] + rank]};
}

static sf_posting draw_posting(sf_exchange *x, int32_t job) {
  const int32_t *first = x->lanes.problem->first_option + job;
  const int32_t option = first[0] + draw(x, first[1] - first[0]);
  x->lanes.work += 20;
  return posting_at(x, option, draw(x, lanes_open(x, x->lanes.problem->options[option].pool)));
}

/* Its option is SF_LEFT_OUT if it has none there. */
static sf_posting posting_on(sf_exchange *x, int32_t job, int32_t lane) {
  x->lanes.work += 25;
  return (sf_posting){job, sf_option_in_pool(x->lanes.problem, job, x->lanes.lanes[lane].pool),
                      lane};
}

/* Puts the job there if that breaks nothing. */
static bool try_quietly(sf_exchange *x, sf_posting posting) {
  sf_lanes *lanes = &x->lanes;
  if (sf_lanes_clash(lanes, posting.option, posting.lane) != SF_NO_JOB ||
      sf_time_of(lanes->ties, posting.option) > x->most_busy - lanes->lanes[posting.lane].busy)
    return false;
  const sf_lanes_mark mark = sf_lanes_now(lanes);
  sf_lanes_put(lanes, posting);
  bool fits = lanes->spent <= x->most_spent;
  while (fits && lanes->doubt_count > mark.doubt_count)
    fits = !sf_find_lane_fault(lanes, lanes->doubts[--lanes->doubt_count], x->most_busy).kind;
  if (!fits)
    sf_lanes_roll_back(lanes, mark);
  return fits;
}

/* Of lanes that earn the same: the idlest to level loads, and otherwise the tightest fit. */
static int64_t misfit_of(const sf_lanes *lanes, sf_posting posting) {
  const sf_lane_state *lane = &lanes->lanes[posting.lane];
  if (lanes->ties->balance.unit > 0)
    return lane->busy;
  const sf_visit *visit = sf_visits_made_by(lanes->ties, posting.option).first;
  const int32_t at = sf_stop_from(lane, visit->order);
  return at > 0 ? visit->span.start - lane->stops[at - 1].visit->span.end : INT64_MAX;
}

static bool insert_best(sf_exchange *x, int32_t job) {
  sf_lanes *lanes = &x->lanes;
  const sf_lanes_mark mark = sf_lanes_now(lanes);
  const int32_t first = lanes->problem->first_option[job];
  const int32_t count = lanes->problem->first_option[job + 1] - first, offset = draw(x, count);
  sf_posting best = {job, SF_LEFT_OUT, SF_NO_LANE};
  sf_wide best_value = 0;
  int64_t best_misfit = 0;
  for (int32_t at = 0, compared = 0; at < count; at++) {
    const int32_t option = first + (at + offset) % count;
    const sf_option *own = &lanes->problem->options[option];
    /* From the newest, which are the likeliest to have room. */
    for (int32_t rank = lanes_open(x, own->pool) - 1; rank >= 0; rank--) {
      if (compared >= LANES_COMPARED && own->weight <= lanes->problem->options[best.option].weight)
        break;
      const sf_posting posting = posting_at(x, option, rank);
      if (!try_quietly(x, posting))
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
  if (best.lane != SF_NO_LANE)
    settle(x, best);
  return best.lane != SF_NO_LANE;
}

static bool find_lane(sf_exchange *x, sf_posting was) {
  const int32_t across = was.lane == x->pair[0]   ? x->pair[1]
                         : was.lane == x->pair[1] ? x->pair[0]
                                                  : SF_NO_LANE;
  if (x->forces_left > 0 && was.lane != SF_NO_LANE && across != SF_NO_LANE) {
    const sf_posting posting = posting_on(x, was.job, across);
    if (posting.option != SF_LEFT_OUT && force(x, posting))
      return true;
  }
  for (int32_t tries = 0; tries < LANES_TRIED; tries++)
    if (try_quietly(x, draw_posting(x, was.job))) {
      x->moved_in[was.job] = x->move;
      return true;
    }
  return x->forces_left > 0 && (was.lane == SF_NO_LANE || draw(x, 4) == 0) &&
         force(x, draw_posting(x, was.job));
}

/* A job that is left out may be what takes a machine to its next one. */
static bool find_ferry(sf_exchange *x, int32_t index, sf_lane_fault fault) {
  sf_lanes *lanes = &x->lanes;
  const sf_lane_state *lane = &lanes->lanes[index];
  const sf_job_bag *bag = &lanes->unplaced[draw(x, 2) && lanes->unplaced[true].count > 0];
  const sf_visit *before = fault.first >= 0 ? lane->stops[fault.first].visit : NULL;
  const sf_visit *after = fault.last < lane->stop_count ? lane->stops[fault.last].visit : NULL;
  for (int32_t tries = SF_MIN(bag->count, FERRIES_TRIED); tries > 0; tries--) {
    const sf_posting posting = posting_on(x, bag->jobs[draw(x, bag->count)], index);
    if (posting.option == SF_LEFT_OUT)
      continue;
    const sf_visit *visit = sf_visits_made_by(lanes->ties, posting.option).first;
    const sf_range party = lanes->ties->party[posting.job];
    bool is_free = true; /* its party was out before this move, and still is */
    for (int32_t at = 0; at < lanes->edit_count && is_free; at++)
      is_free = !sf_range_holds(party, lanes->edits[at].job);
    if (is_free && (!before || before->order < visit->order) &&
        (!after || visit->order < after->order) &&
        (before ? sf_cost_between(lanes->ties, before, visit)
                : sf_cost_to_set_out(lanes->ties, lane->pool, visit)) != SF_NO_WAY &&
        sf_lanes_clash(lanes, posting.option, index) == SF_NO_JOB) {
      x->forces_left--;
      settle(x, posting);
      gather_party(x, posting.job);
      return true;
    }
  }
  return false;
}

/* The shortest of a few jobs that frees enough time, or else the longest. */
static int32_t choose_from_period(sf_exchange *x, const sf_lane_state *lane, sf_lane_fault fault) {
  const int32_t count = fault.last - fault.first + 1, offset = draw(x, count);
  int32_t best = SF_NO_JOB, left = fault.excess > 0 ? 1 + draw(x, STOPS_COMPARED) : 1;
  int64_t best_over = 0;
  for (int32_t at = 0; at < count && left > 0; at++) {
    const sf_lane_stop *stop = &lane->stops[fault.first + (at + offset) % count];
    const int64_t over = sf_length_of(stop->visit) - fault.excess;
    x->lanes.work += 8;
    if (is_settled(x, stop->job))
      continue;
    left--;
    if (best == SF_NO_JOB || (best_over < 0 ? over > best_over : over >= 0 && over < best_over)) {
      best = stop->job;
      best_over = over;
    }
  }
  return best;
}

/* SF_NO_JOB if only settled jobs are to blame. */
static int32_t choose_culprit(sf_exchange *x, const sf_lane_state *lane, sf_lane_fault fault) {
  if (fault.kind == SF_LANE_TOO_FULL)
    return choose_from_period(x, lane, fault);
  for (int32_t side = draw(x, 2), tries = 0; tries < 2; tries++, side = !side) {
    const int32_t at = side ? fault.last : fault.first;
    if (at >= 0 && at < lane->stop_count && !is_settled(x, lane->stops[at].job))
      return lane->stops[at].job;
  }
  return SF_NO_JOB;
}

/* Ejected jobs are placed before any doubt is looked into, since they may fill each other's gaps.
 * Unless it `places`, they are all left out. */
static bool mend(sf_exchange *x, bool places) {
  sf_lanes *lanes = &x->lanes;
  while (!lanes->arena->failed && (x->ejected_count > 0 || lanes->doubt_count > 0)) {
    if (x->ejected_count > 0) {
      const sf_posting was = x->ejected[--x->ejected_count];
      if (is_settled(x, was.job) || (places && find_lane(x, was)))
        continue;
      if (places && x->keeps_required && lanes->problem->required[was.job])
        return false;
      leave_out(x, was.job);
      continue;
    }
    const sf_lane_doubt doubt = lanes->doubts[lanes->doubt_count - 1];
    const sf_lane_fault fault = sf_find_lane_fault(lanes, doubt, x->most_busy);
    lanes->doubt_count -= !fault.kind;
    if (!fault.kind || (fault.kind == SF_LANE_NO_WAY && x->forces_left > 0 && draw(x, 2) &&
                        find_ferry(x, doubt.lane, fault)))
      continue;
    const int32_t culprit = choose_culprit(x, &lanes->lanes[doubt.lane], fault);
    if (culprit == SF_NO_JOB)
      return false;
    eject(x, culprit);
  }
  return !lanes->arena->failed && lanes->spent <= x->most_spent;
}

/* Ejects the jobs of a lane that have a visit from one order to another. */
static void eject_stretch(sf_exchange *x, int32_t index, int32_t from, int32_t to) {
  const sf_lane_state *lane = &x->lanes.lanes[index];
  for (int32_t at = sf_stop_from(lane, from);
       at < lane->stop_count && lane->stops[at].order <= to && !x->lanes.arena->failed;
       at = sf_stop_from(lane, from))
    eject(x, lane->stops[at].job);
}

/* Two lanes trade a stretch that begins or ends with the job. */
static void trade_stretch(sf_exchange *x, int32_t job) {
  const sf_lane_state *lane = &x->lanes.lanes[x->pair[0]];
  const int32_t order = sf_visits_made_by(x->lanes.ties, x->lanes.plan[job]).first->order;
  const int32_t step = 1 + draw(x, 1 + draw(x, MOST_FORCES));
  const int32_t far = sf_stop_from(lane, order) + (draw(x, 2) ? step : -step);
  const int32_t end = far < 0 ? 0 : far >= lane->stop_count ? INT32_MAX : lane->stops[far].order;
  for (int32_t side = 0; side < 2; side++)
    eject_stretch(x, x->pair[side], SF_MIN(order, end), SF_MAX(order, end));
  x->forces_left += x->ejected_count;
}

bool sf_exchange_move(sf_exchange *x, int32_t job) {
  const sf_posting posting = draw_posting(x, job);
  const int32_t from = x->lanes.lane_of[job];
  begin(x, from, posting.lane, 2 + draw(x, 1 + draw(x, MOST_FORCES)));
  if (from == SF_NO_LANE) {
    gather_party(x, job);
    x->forces_left += x->ejected_count;
  } else if (from == posting.lane) {
    if (x->lanes.problem->required[job])
      return false;
    leave_out(x, job);
    return mend(x, true);
  } else if (draw(x, 8) == 0) {
    trade_stretch(x, job);
  }
  sf_lanes_take(&x->lanes, job);
  return force(x, posting) && mend(x, true);
}

bool sf_exchange_insert(sf_exchange *x, int32_t job) {
  const sf_range party = x->lanes.ties->party[job];
  begin(x, SF_NO_LANE, SF_NO_LANE, 0);
  for (int32_t j = party.first; j < party.first + party.count; j++)
    if (!insert_best(x, j))
      return false;
  x->lanes.doubt_count = 0;
  return !x->lanes.arena->failed;
}

void sf_exchange_shed(sf_exchange *x, int32_t index, bool all) {
  const sf_lane_state *lane = &x->lanes.lanes[index];
  begin(x, SF_NO_LANE, SF_NO_LANE, 0);
  if (all)
    eject_stretch(x, index, 0, INT32_MAX);
  while (lane->busy > x->most_busy && !x->lanes.arena->failed)
    eject(x, choose_from_period(x, lane,
                                (sf_lane_fault){SF_LANE_TOO_FULL, 0, lane->stop_count - 1,
                                                lane->busy - x->most_busy}));
  (void)mend(x, false);
}
