#include "solve/limits/exchange.h"

#include "solve/limits/faults.h"
#include "solve/limits/insertion.h"

enum {
  MOST_FORCES = 24,   /* in a chain; longer ones seldom end well */
  LANES_TRIED = 3,    /* for room for an ejected job */
  STOPS_COMPARED = 8, /* for the one that frees just enough time */
  REFILLS_TRIED = 16  /* jobs that are out, for the room that a move has left */
};

bool sf_exchange_init(sf_exchange *exchange, const sf_problem *problem, uint64_t seed,
                      sf_arena *arena) {
  *exchange = (sf_exchange){.ferries = sf_list_ferries(problem, arena),
                            .random = {seed},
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

static bool find_lane(sf_exchange *x, sf_posting was) {
  const int32_t across = was.lane == x->pair[0]   ? x->pair[1]
                         : was.lane == x->pair[1] ? x->pair[0]
                                                  : SF_NO_LANE;
  if (x->forces_left > 0 && was.lane != SF_NO_LANE && across != SF_NO_LANE) {
    const sf_posting posting = sf_posting_on(x, was.job, across);
    if (posting.option != SF_LEFT_OUT && force(x, posting))
      return true;
  }
  for (int32_t tries = 0; tries < LANES_TRIED; tries++)
    if (sf_try_quietly(x, sf_draw_posting(x, was.job))) {
      x->moved_in[was.job] = x->move;
      return true;
    }
  return x->forces_left > 0 && (was.lane == SF_NO_LANE || draw(x, 4) == 0) &&
         force(x, sf_draw_posting(x, was.job));
}

/* Fills a gap that cannot be crossed from one side. A job that is placed is seldom taken, since
 * that may leave another such gap. */
static bool find_ferry(sf_exchange *x, int32_t index, sf_lane_fault fault) {
  sf_lane_plan *lanes = &x->lanes;
  const sf_lane_state *lane = &lanes->lanes[index];
  const bool backwards = fault.last < lane->stop_count && (fault.first < 0 || draw(x, 2));
  const sf_visit *visit = lane->stops[backwards ? fault.last : fault.first].visit;
  const bool may_take = draw(x, 4) == 0;
  for (int32_t rank = draw(x, 3); rank < SF_FERRIES_TRIED; rank += 1 + draw(x, 2)) {
    const int32_t job = sf_ferry_beside(&x->ferries, visit, backwards, rank);
    lanes->work += 50;
    if (job < 0)
      break;
    const bool is_out = lanes->lane_of[job] == SF_NO_LANE;
    if (is_settled(x, job) || !(is_out || may_take))
      continue;
    const sf_posting posting = sf_ferry_on(x, job, index);
    if (posting.option == SF_LEFT_OUT)
      continue;
    x->forces_left--;
    sf_lanes_take(lanes, job);
    settle(x, posting);
    if (is_out)
      gather_party(x, job);
    return true;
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
  sf_lane_plan *lanes = &x->lanes;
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

/* One job may have made room for several. */
static void refill(sf_exchange *x) {
  sf_lane_plan *lanes = &x->lanes;
  const sf_job_bag *out = &lanes->unplaced[lanes->unplaced[true].count > 0];
  for (int32_t tries = SF_MIN(out->count, REFILLS_TRIED); tries > 0 && out->count > 0; tries--) {
    const int32_t job = out->jobs[draw(x, out->count)];
    const sf_posting posting = sf_posting_on(x, job, x->pair[1]);
    if (posting.option != SF_LEFT_OUT && lanes->ties->party[job].count == 1 && !is_settled(x, job))
      (void)sf_try_quietly(x, posting);
  }
}

bool sf_exchange_move(sf_exchange *x, int32_t job) {
  const sf_posting posting = sf_draw_posting(x, job);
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
  }
  sf_lanes_take(&x->lanes, job);
  if (!force(x, posting) || !mend(x, true))
    return false;
  refill(x);
  return true;
}

void sf_exchange_shed(sf_exchange *x, int32_t index, bool all) {
  const sf_lane_state *lane = &x->lanes.lanes[index];
  begin(x, SF_NO_LANE, SF_NO_LANE, 0);
  while (lane->stop_count > 0 && (all || lane->busy > x->most_busy) && !x->lanes.arena->failed)
    eject(x, choose_from_period(x, lane,
                                (sf_lane_fault){SF_LANE_TOO_FULL, 0, lane->stop_count - 1,
                                                all ? 0 : lane->busy - x->most_busy}));
  (void)mend(x, false);
}
