/* Iterative scaling of the prices, in floating point. */
#include "solve/ties/prices.h"

#include <math.h>
#include <string.h>

/* In temperatures below a job's best profit: an option that gets no share, and one that will get
 * none before the options are looked at again. */
static const double NEGLIGIBLE = 12, HOPELESS = 30;
static const double MOMENTUM = 0.95, NEARLY_FULL = 0.9;
enum { ROUNDS_BETWEEN_LOOKS = 16 };

/* To four digits, for x from -700 to 0. */
static double quick_exp(double x) {
  const double power = x * 1.4426950408889634 + 1023;
  const int64_t whole = (int64_t)power;
  const double rest = power - (double)whole;
  const uint64_t bits = (uint64_t)whole << 52;
  double scale;
  memcpy(&scale, &bits, sizeof scale);
  return scale * (1 + rest * (0.6951786 + rest * (0.2261260 + rest * 0.0786954)));
}

static void sum_prices(sf_slot_prices *p) {
  for (int32_t row = 0; row < p->row_count; row++)
    p->paid[row + 1] =
        (sf_row_sums){p->paid[row].amount + p->ahead[row], p->paid[row].count + p->in_play[row]};
}

static double profit_of(const sf_slot_prices *p, int32_t option) {
  double profit = p->weight[option];
  for (int32_t at = p->first_run[option]; at < p->first_run[option + 1]; at++)
    profit -= p->paid[p->runs[at].end].amount - p->paid[p->runs[at].first].amount;
  return profit;
}

/* Gives the work of a round over the live options. */
static int64_t choose_live(sf_slot_prices *p, double temperature) {
  const int32_t *first = p->problem->first_option;
  int64_t work = 25 * (int64_t)p->row_count + 40 * (int64_t)p->problem->job_count;
  for (int32_t j = 0, count = 0; j < p->problem->job_count; p->first_live[++j] = count) {
    double best = -INFINITY;
    for (int32_t o = first[j]; o < first[j + 1]; o++) {
      p->share[o] = profit_of(p, o);
      best = SF_MAX(best, p->share[o]);
    }
    for (int32_t o = first[j]; o < first[j + 1]; o++) {
      if (p->share[o] >= best - HOPELESS * temperature) {
        p->live[count++] = o;
        work += 10 + 5 * (p->first_run[o + 1] - p->first_run[o]);
      }
      p->share[o] = 0;
    }
  }
  return work;
}

/* Leaves shares that add up to 1, and gives the job's soft profit. */
static double spread(sf_slot_prices *p, int32_t job, double temperature) {
  const int32_t *first = p->live + p->first_live[job], *end = p->live + p->first_live[job + 1];
  const double cold = 1 / temperature;
  double best = -INFINITY, sum = 0;
  for (const int32_t *o = first; o < end; o++) {
    p->share[*o] = profit_of(p, *o);
    best = SF_MAX(best, p->share[*o]);
  }
  for (const int32_t *o = first; o < end; o++) {
    const double behind = (p->share[*o] - best) * cold;
    sum += p->share[*o] = behind > -NEGLIGIBLE ? quick_exp(behind) : 0;
  }
  const double part = 1 / sum;
  for (const int32_t *o = first; o < end; o++)
    p->share[*o] *= part;
  return best + temperature * log(sum);
}

/* Each row also learns how many rows in play its claimants have, for they all move at once. */
static void add_load(sf_slot_prices *p, int32_t option) {
  const sf_slot_run *first = p->runs + p->first_run[option],
                    *end = p->runs + p->first_run[option + 1];
  const double share = p->share[option];
  double rows = 0.7;
  for (const sf_slot_run *run = first; run < end; run++)
    rows += p->paid[run->end].count - p->paid[run->first].count;
  for (const sf_slot_run *run = first; run < end; run++) {
    p->load[run->first].amount += share;
    p->load[run->first].count += share * rows;
    p->load[run->end].amount -= share;
    p->load[run->end].count -= share * rows;
  }
}

static void load_rows(sf_slot_prices *p, double temperature) {
  const sf_problem *problem = p->problem;
  memset(p->load, 0, ((size_t)p->row_count + 1) * sizeof *p->load);
  for (int32_t job = 0, end = 0; job < problem->job_count; job = end) {
    end = job + problem->ties->party[job].count;
    if (p->first_live[job] == p->first_live[end])
      continue;
    double profit = sf_to_double(p->bonus[job]);
    for (int32_t j = job; j < end; j++)
      profit += spread(p, j, temperature);
    const double odds = profit / (temperature * (end - job));
    const double placed = problem->required[job] || odds > NEGLIGIBLE ? 1
                          : odds > -NEGLIGIBLE                        ? 1 / (1 + exp(-odds))
                                                                      : 0;
    for (int32_t at = p->first_live[job]; at < p->first_live[end]; at++)
      if ((p->share[p->live[at]] *= placed) > 0)
        add_load(p, p->live[at]);
  }
  for (int32_t row = 1; row < p->row_count; row++) {
    p->load[row].amount += p->load[row - 1].amount;
    p->load[row].count += p->load[row - 1].count;
  }
}

/* The logarithm of the capacity that a track opens: all of it, unless the prices would then not pay
 * for it. Each row's next price is ahead - stiffness * that. */
static double opened(const sf_slot_prices *p, const sf_priced_track *track) {
  enum { STEPS = 20 };
  const double all = log(track->capacity), cost = sf_to_double(track->cost);
  const double *ahead = p->ahead + track->rows.first, *stiffness = p->stiffness + track->rows.first;
  double level = -2 * NEGLIGIBLE;
  /* Newton's method, from below on a convex sum. */
  for (int32_t step = 0; cost > 0 && step < STEPS && level < all; step++) {
    double excess = -cost, slope = 0;
    for (int32_t row = 0; row < track->rows.count; row++)
      if (ahead[row] > stiffness[row] * level) {
        excess += ahead[row] - stiffness[row] * level;
        slope += stiffness[row];
      }
    if (excess <= 1e-9 * cost)
      return level;
    level += excess / slope;
  }
  return cost > 0 ? fmin(level, all) : all;
}

static void move_prices(sf_slot_prices *p, const sf_priced_track *track, double temperature) {
  static const double LEAST_LOAD = 0.02; /* so that one round cannot fell a price */
  const int32_t first = track->rows.first, end = first + track->rows.count;
  const double least = track->cost > 0 ? 1e-6 : LEAST_LOAD * track->capacity;
  for (int32_t row = first; row < end; row++) {
    const sf_row_sums load = p->load[row];
    const bool is_idle = p->ahead[row] == 0 && track->cost == 0 && load.amount <= track->capacity;
    p->stiffness[row] =
        is_idle ? 0 : p->pace * temperature * (load.amount + least) / (load.count + 2 * least);
    p->ahead[row] += is_idle ? 0 : p->stiffness[row] * log(SF_MAX(load.amount, least));
  }
  const double level = opened(p, track), full = exp(level);
  for (int32_t row = first; row < end; row++) {
    const double next = SF_MAX(0, p->ahead[row] - p->stiffness[row] * level);
    p->ahead[row] = SF_MAX(0, next + MOMENTUM * (next - p->price[row]));
    p->price[row] = next;
    p->in_play[row] = p->ahead[row] > 0 || p->load[row].amount > NEARLY_FULL * full;
  }
}

void sf_prices_scale(sf_slot_prices *prices, double temperature, int32_t rounds,
                     sf_budget *budget) {
  int64_t work = 0;
  for (int32_t round = 0; round < rounds && sf_spend_through(budget, work); round++) {
    sum_prices(prices);
    if (round % ROUNDS_BETWEEN_LOOKS == 0) {
      work = choose_live(prices, temperature);
      budget->spent += 4 * (int64_t)prices->problem->option_count +
                       2 * (int64_t)prices->first_run[prices->problem->option_count];
    }
    load_rows(prices, temperature);
    for (int32_t t = 0; t < prices->track_count; t++)
      move_prices(prices, &prices->tracks[t], temperature);
  }
}
