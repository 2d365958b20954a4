/* The rows of the relaxation, and its exact bounds. */
#include "solve/ties/prices.h"

#include "solve/ties/claim_tracks.h"

#include <math.h>
#include <string.h>

#define NO_BOUND ((sf_wide)1 << 126)

/* What each pool's options pay for: tracks, each with its numbering of rows. */
typedef struct {
  sf_slot_prices *prices;
  sf_budget *budget;
  sf_arena scratch;
  int32_t *first_option, *by_pool;
  int32_t *options, **before;
  int32_t *last_link; /* of each pool; links count from 1 */
  struct link {
    int32_t track, earlier;
  } * links;
  int32_t link_count;
} layout;

static bool add_track(layout *l, const int32_t *pools, int32_t size, sf_priced_track track) {
  sf_slot_prices *prices = l->prices;
  const sf_problem *problem = prices->problem;
  int32_t count = 0;
  for (int32_t at = 0; at < size; at++) {
    for (int32_t o = l->first_option[pools[at]]; o < l->first_option[pools[at] + 1]; o++)
      l->options[count++] = l->by_pool[o];
    l->links[++l->link_count] = (struct link){prices->track_count, l->last_link[pools[at]]};
    l->last_link[pools[at]] = l->link_count;
  }
  int32_t *before = SF_NEW_RAW(&l->scratch, int32_t, problem->horizon + 1);
  if (!before || !sf_number_rows(problem, l->options, count,
                                 size > 1 ? problem->ties->shared_slots : problem->horizon,
                                 track.cost > 0 ? 0 : track.capacity, before, l->budget))
    return false;
  track.rows = (sf_range){prices->row_count, before[problem->horizon]};
  prices->row_count += track.rows.count;
  l->before[prices->track_count] = before;
  prices->tracks[prices->track_count++] = track;
  return sf_spend_through(l->budget, 0);
}

static bool add_tracks(layout *l, sf_arena *arena) {
  const sf_problem *problem = l->prices->problem;
  sf_block_cliques cliques;
  if (!sf_cover_blocks(problem, &l->scratch, l->budget, &cliques))
    return false;
  const int64_t tracks = (int64_t)problem->pool_count + cliques.count;
  l->prices->tracks = SF_NEW_RAW(arena, sf_priced_track, tracks);
  l->by_pool = sf_list_by_pool(problem, &l->scratch, &l->first_option);
  l->options = SF_NEW_RAW(&l->scratch, int32_t, problem->option_count);
  l->before = SF_NEW_RAW(&l->scratch, int32_t *, tracks);
  l->last_link = SF_NEW(&l->scratch, int32_t, problem->pool_count);
  l->links =
      SF_NEW_RAW(&l->scratch, struct link, problem->pool_count + cliques.first[cliques.count] + 1);
  bool done = !arena->failed && !l->scratch.failed;
  for (int32_t pool = 0; done && pool < problem->pool_count; pool++) {
    const sf_wide cost = sf_cost_of_copy(problem, pool);
    done =
        !sf_needs_own_track(problem, pool) ||
        add_track(l, &pool, 1, (sf_priced_track){.capacity = problem->copies[pool], .cost = cost});
  }
  for (int32_t at = 0; done && at < cliques.count; at++)
    done = add_track(l, cliques.pools + cliques.first[at],
                     cliques.first[at + 1] - cliques.first[at], (sf_priced_track){.capacity = 1});
  return done;
}

static bool list_runs(const layout *l, sf_arena *arena) {
  sf_slot_prices *prices = l->prices;
  const sf_problem *problem = prices->problem;
  int64_t room = problem->option_count;
  if (!(prices->runs = SF_NEW_RAW(arena, sf_slot_run, room)))
    return false;
  for (int32_t o = 0, count = 0; o < problem->option_count; prices->first_run[++o] = count) {
    const sf_claims claims = sf_claims_of(problem->ties, o);
    for (int32_t at = l->last_link[problem->options[o].pool]; at; at = l->links[at].earlier) {
      const int32_t *before = l->before[l->links[at].track];
      const int32_t first = prices->tracks[l->links[at].track].rows.first;
      if (!SF_RESERVE(arena, prices->runs, room, count + (claims.end - claims.first)))
        return false;
      for (const sf_slot_run *run = claims.first; run < claims.end; run++)
        sf_append_run(prices->runs, prices->first_run[o], &count,
                      (sf_slot_run){first + before[run->first], first + before[run->end]});
    }
  }
  return true;
}

static void weigh(sf_slot_prices *prices) {
  const sf_problem *problem = prices->problem;
  const sf_ties *ties = problem->ties;
  double heaviest = 1, sum = 0;
  for (int32_t j = 0; j < problem->job_count; j++) {
    double most = -INFINITY, least = problem->required[j] ? INFINITY : 0;
    for (int32_t o = problem->first_option[j]; o < problem->first_option[j + 1]; o++) {
      prices->weight[o] = sf_to_double(problem->options[o].weight);
      most = fmax(most, prices->weight[o]);
      least = fmin(least, prices->weight[o]);
      heaviest = fmax(heaviest, fabs(prices->weight[o]));
    }
    sum += fmax(0, most - least);
  }
  for (const sf_bonus *own = ties->bonuses; own && own < ties->bonuses + ties->bonus_count; own++) {
    prices->bonus[ties->party[own->jobs.first].first] += SF_MAX(0, own->amount);
    heaviest += fabs(sf_to_double(own->amount));
  }
  for (int32_t t = 0; t < prices->track_count; t++) {
    sum += sf_to_double(prices->tracks[t].cost);
    heaviest = fmax(heaviest, sf_to_double(prices->tracks[t].cost));
  }
  prices->typical = fmax(1, sum / SF_MAX(1, problem->job_count));
  const double scale = heaviest * problem->job_count + sf_to_double(sf_idle_value(problem));
  prices->shift = SF_MAX(0, SF_MIN(30, 100 - ilogb(scale + 1)));
}

bool sf_prices_start(sf_slot_prices *prices, const sf_problem *problem, sf_arena *arena,
                     sf_budget *budget) {
  *prices = (sf_slot_prices){.problem = problem,
                             .first_run = SF_NEW(arena, int32_t, problem->option_count + 1),
                             .bonus = SF_NEW(arena, sf_wide, problem->job_count),
                             .weight = SF_NEW_RAW(arena, double, problem->option_count),
                             .share = SF_NEW_RAW(arena, double, problem->option_count),
                             .first_live = SF_NEW(arena, int32_t, problem->job_count + 1),
                             .live = SF_NEW_RAW(arena, int32_t, problem->option_count)};
  layout l = {.prices = prices, .budget = budget, .scratch = sf_budget_arena(budget)};
  const bool done = !arena->failed && add_tracks(&l, arena) && list_runs(&l, arena);
  sf_arena_free(&l.scratch);
  prices->price = SF_NEW(arena, double, prices->row_count);
  prices->in_play = SF_NEW(arena, bool, prices->row_count);
  prices->warmer = SF_NEW(arena, double, prices->row_count);
  prices->ahead = SF_NEW(arena, double, prices->row_count);
  prices->stiffness = SF_NEW(arena, double, prices->row_count);
  prices->paid = SF_NEW(arena, sf_row_sums, prices->row_count + 1);
  prices->load = SF_NEW(arena, sf_row_sums, prices->row_count + 1);
  prices->pace = 1;
  prices->last_total = NO_BOUND;
  prices->best = (sf_exact_prices){SF_NEW(arena, sf_wide, prices->row_count + 1), NO_BOUND};
  prices->trial.sums = SF_NEW(arena, sf_wide, prices->row_count + 1);
  if (!done || arena->failed)
    return false;
  weigh(prices);
  return sf_spend_through(budget, 30 * (int64_t)problem->option_count);
}

static sf_wide profit_of(const sf_slot_prices *prices, const sf_wide *sums, int32_t option) {
  sf_wide profit = prices->problem->options[option].weight * ((sf_wide)1 << prices->shift);
  for (int32_t at = prices->first_run[option]; at < prices->first_run[option + 1]; at++)
    profit -= sums[prices->runs[at].end] - sums[prices->runs[at].first];
  return profit;
}

/* 0 for a job without options. */
static sf_wide best_profit(const sf_slot_prices *prices, const sf_wide *sums, int32_t job) {
  const int32_t *first = prices->problem->first_option + job;
  sf_wide best = 0;
  for (int32_t o = first[0]; o < first[1]; o++) {
    const sf_wide profit = profit_of(prices, sums, o);
    best = o == first[0] || profit > best ? profit : best;
  }
  return best;
}

static sf_wide party_profit(const sf_slot_prices *prices, const sf_wide *sums, sf_range party) {
  sf_wide profit = prices->bonus[party.first] * ((sf_wide)1 << prices->shift);
  for (int32_t j = party.first; j < party.first + party.count; j++)
    profit += best_profit(prices, sums, j);
  return profit;
}

/* Rounds the prices, carried on by so many times their change in this level, and keeps them if
 * their bound is the best. */
static sf_wide prove(sf_slot_prices *prices, double onwards, sf_budget *budget) {
  const sf_problem *problem = prices->problem;
  /* Every sum then stays within sf_wide. */
  const double dearest = 0x1p124 / ((double)prices->row_count + 1) /
                         (problem->job_count + (double)problem->ties->model->machine_count);
  const sf_wide unit = (sf_wide)1 << prices->shift;
  sf_wide *sums = prices->trial.sums;
  for (int32_t row = 0; row < prices->row_count; row++) {
    const double price = prices->price[row] + onwards * (prices->price[row] - prices->warmer[row]);
    sums[row + 1] = sums[row] + (sf_wide)fmin(fmax(0, price * (double)unit), dearest);
  }
  sf_wide total = sf_idle_value(problem) * unit;
  for (const sf_priced_track *track = prices->tracks; track < prices->tracks + prices->track_count;
       track++) {
    const sf_wide *exact = sums + track->rows.first;
    total += track->capacity * SF_MAX(0, exact[track->rows.count] - *exact - track->cost * unit);
  }
  for (int32_t j = 0; j < problem->job_count; j += problem->ties->party[j].count) {
    const sf_wide profit = party_profit(prices, sums, problem->ties->party[j]);
    total += problem->required[j] ? profit : SF_MAX(0, profit);
  }
  budget->spent += 20 * (int64_t)prices->row_count + 5 * (int64_t)problem->option_count +
                   3 * (int64_t)prices->first_run[problem->option_count];
  if (total < prices->best.total) {
    prices->trial = prices->best;
    prices->best = (sf_exact_prices){sums, total};
  }
  return total;
}

/* Prices are off by about a multiple of the temperature, which extrapolation takes away. */
sf_wide sf_prices_end_level(sf_slot_prices *prices, sf_budget *budget) {
  const sf_wide total = prove(prices, 0, budget);
  (void)prove(prices, 1, budget);
  prices->pace *= total > prices->last_total ? 0.5 : 1;
  prices->last_total = total;
  memcpy(prices->warmer, prices->price, sizeof *prices->price * (size_t)prices->row_count);
  return prices->best.total >> prices->shift;
}

void sf_prices_bound_choices(const sf_slot_prices *prices, sf_wide *if_taken, sf_wide *if_left) {
  const sf_problem *problem = prices->problem;
  const sf_wide *sums = prices->best.sums;
  sf_wide profit = 0;
  for (int32_t j = 0; j < problem->job_count; j++) {
    if (problem->ties->party[j].first == j)
      profit = problem->required[j] ? 0 : party_profit(prices, sums, problem->ties->party[j]);
    if_left[j] = prices->best.total - SF_MAX(0, profit);
    const sf_wide others = prices->best.total + SF_MIN(0, profit) - best_profit(prices, sums, j);
    for (int32_t o = problem->first_option[j]; o < problem->first_option[j + 1]; o++)
      if_taken[o] = others + profit_of(prices, sums, o);
  }
}
