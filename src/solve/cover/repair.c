#include "solve/cover/repair.h"

enum {
  REFILLS_PER_EXCHANGE = 12, /* in work */
  WIDEST_SAMPLE = 50,        /* of lanes, for the one to close */
  MOST_OFFERED = 4096,       /* of the waiting jobs */
  LONGEST_WALK = 16,         /* back through the offers that overlap a new one */
  GAIN_NOISE = 100
};

/* A waiting job that a closed pool could take, in a list that runs back through time. */
struct sf_offer {
  int32_t end, earlier;
  int64_t gain; /* the most that this offer and the earlier ones earn together */
};

bool sf_repair_init(sf_repair *repair, const sf_demand *demand, uint64_t seed, sf_arena *arena) {
  *repair = (sf_repair){
      .last_offer = SF_NEW(arena, int32_t, demand->problem->pool_count),
      .bidders = SF_NEW_RAW(arena, int32_t, demand->problem->pool_count),
      .order = SF_NEW_RAW(arena, sf_keyed, 2 * SF_MIN(demand->job_count, MOST_OFFERED))};
  return sf_roster_init(&repair->roster, demand, seed, arena);
}

/* Lists the waiting jobs with each pool that has a closed copy costing at most `spare`, and returns
 * how many pools got any. The gains are estimates where intervals differ by pool. */
static int32_t collect_offers(sf_repair *repair, int64_t spare, sf_effort *effort) {
  const sf_roster *roster = &repair->roster;
  const sf_demand *demand = roster->demand;
  const sf_problem *problem = demand->problem;
  const int32_t offered = SF_MIN(roster->waiting_count, MOST_OFFERED);
  int64_t options = 1;
  for (int32_t at = 0; at < offered; at++) {
    const int32_t job = roster->waiting[roster->waiting_count - 1 - at];
    repair->order[at] = (sf_keyed){demand->core_end[job], job};
    options += problem->first_option[job + 1] - problem->first_option[job];
  }
  if (!SF_RESERVE(roster->arena, repair->offers, repair->offer_capacity, options))
    return 0;
  sf_sort_keyed(repair->order, repair->order + offered, offered);

  struct sf_offer *offers = repair->offers;
  offers[0] = (struct sf_offer){0};
  int32_t count = 1, bidders = 0;
  for (int32_t at = 0; at < offered; at++) {
    const int32_t job = repair->order[at].item;
    for (int32_t index = problem->first_option[job]; index < problem->first_option[job + 1];
         index++) {
      const sf_option *option = &problem->options[index];
      const int32_t pool = option->pool, last = repair->last_offer[pool];
      if (roster->open[pool] == demand->copies[pool] || demand->costs[pool] > spare)
        continue;
      if (last == 0)
        repair->bidders[bidders++] = pool;
      int32_t fits = last;
      for (int32_t walked = 0; offers[fits].end > option->start; walked++)
        fits = walked < LONGEST_WALK ? offers[fits].earlier : 0;
      const int64_t gain = offers[fits].gain + roster->price[job];
      if (gain > offers[last].gain) {
        offers[count] = (struct sf_offer){option->end, last, gain};
        repair->last_offer[pool] = count++;
      }
    }
  }
  (void)sf_spend(effort, 100 + 6 * options);
  return bidders;
}

/* The closed pool that earns most for its cost, among those within `spare`; or -1. The `favoured`
 * pool yields only to a clearly better one, since a change upsets many jobs. */
static int32_t best_to_open(sf_repair *repair, int64_t spare, int32_t favoured, sf_effort *effort) {
  const int32_t bidders = collect_offers(repair, spare, effort);
  const sf_demand *demand = repair->roster.demand;
  int32_t chosen = -1;
  double most = 0;
  for (int32_t at = 0; at < bidders; at++) {
    const int32_t pool = repair->bidders[at];
    const int64_t gain = repair->offers[repair->last_offer[pool]].gain +
                         sf_random_below(&repair->roster.random, GAIN_NOISE);
    const double yield =
        (double)(pool == favoured ? gain + gain / 4 : gain) / ((double)demand->costs[pool] + 1e-9);
    repair->last_offer[pool] = 0;
    if (yield > most) {
      most = yield;
      chosen = pool;
    }
  }
  return chosen;
}

/* Of `count` lanes from `first` on, the one that earns least for its cost; -1 if all are free. */
static int32_t best_to_close(const sf_roster *roster, int32_t first, int32_t count,
                             sf_effort *effort) {
  int32_t chosen = -1;
  double least = 0;
  for (int32_t at = 0; at < count; at++) {
    const int32_t lane = (first + at) % roster->lane_count;
    const int64_t cost = roster->demand->costs[roster->lanes[lane].pool];
    if (cost == 0)
      continue;
    const double yield = (double)sf_roster_loss(roster, lane) / (double)cost;
    (void)sf_spend(effort, 10 + 3 * (int64_t)roster->lanes[lane].count);
    if (chosen < 0 || yield < least) {
      least = yield;
      chosen = lane;
    }
  }
  return chosen;
}

static void spend_budget(sf_repair *repair, int64_t budget, int32_t favoured, sf_effort *effort) {
  sf_roster *roster = &repair->roster;
  while (roster->waiting_count > 0 && sf_spend(effort, 10)) {
    const int32_t pool = best_to_open(repair, budget - roster->cost, favoured, effort);
    if (pool < 0)
      return;
    sf_roster_open(roster, pool, effort);
    if (roster->cost == budget && budget > 0)
      return;
  }
}

/* Closes a machine that earns little, and opens the best that the budget then allows, which is
 * often the same one. A dear machine needs several closed, so now and then more are. */
static void exchange(sf_repair *repair, int64_t budget, sf_effort *effort) {
  sf_roster *roster = &repair->roster;
  int32_t favoured = -1;
  while (roster->lane_count > 0) {
    const int32_t first = sf_random_below(&roster->random, roster->lane_count);
    const int32_t sample =
        1 + sf_random_below(&roster->random, SF_MIN(roster->lane_count, WIDEST_SAMPLE));
    const int32_t lane = best_to_close(roster, first, sample, effort);
    if (lane >= 0) {
      favoured = roster->lanes[lane].pool;
      sf_roster_close(roster, lane);
    }
    if (sf_random_below(&roster->random, 8) != 0)
      break;
  }
  spend_budget(repair, budget, favoured, effort);
}

static void end_round(sf_repair *repair, sf_effort *effort) {
  sf_roster *roster = &repair->roster;
  sf_roster_reprice(roster, effort);
  sf_roster_refocus(roster);
  for (int32_t lane = 1; lane < roster->lane_count; lane++) {
    const int32_t other = sf_random_below(&roster->random, lane + 1);
    const sf_lane moved = roster->lanes[lane];
    roster->lanes[lane] = roster->lanes[other];
    roster->lanes[other] = moved;
  }
  repair->turn = 0;
}

bool sf_repair_advance(sf_repair *repair, int64_t budget, sf_effort *effort) {
  sf_roster *roster = &repair->roster;
  while (sf_spend(effort, 10) && !roster->arena->failed) {
    const int64_t before = effort->spent;
    if (roster->cost > budget) {
      sf_roster_close(roster, best_to_close(roster, 0, roster->lane_count, effort));
    } else if (roster->waiting_count == 0) {
      return true;
    } else if (repair->credit > 0 && roster->lane_count < roster->demand->copy_count) {
      exchange(repair, budget, effort);
      repair->credit -= REFILLS_PER_EXCHANGE * (effort->spent - before);
    } else {
      if (repair->turn < roster->lane_count)
        sf_roster_refill(roster, repair->turn++, effort);
      else
        end_round(repair, effort);
      repair->credit += roster->caution ? 0 : effort->spent - before;
    }
  }
  return false;
}
