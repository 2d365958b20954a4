/* Bounds from the quotas alone; they need no linear program, and scale to any roster.
 *
 * The needs that can be met together form a polymatroid, so sending the jobs in order of weight for
 * need gives the best fractional plan. The busiest machine is bounded by the least cap under which
 * that plan is still wanted. */
#include "solve/limits/ratios.h"
#include "solve/limits/staffing.h"
#include "solve/portfolio/registry.h"

typedef struct {
  sf_quotas quotas;
  sf_ratio *optional; /* jobs, best first */
  int32_t optional_count;
  sf_wide sure, step; /* the most that all else earns; and a divisor of the optional weights */
} tally;

typedef struct {
  tally tallies[2]; /* of time, and under limits of jobs too */
  int32_t tally_count;
  sf_wide least_spent;
  int64_t lost;               /* work */
  int64_t least_busy, stride; /* in the divisors of the tariff */
} counter;

/* Adds `part` of its size to a sum of worth, whose fraction is rounded up to 32 bits. */
static void add_part(sf_wide sum[2], sf_ratio whole, int64_t part) {
  const sf_wide rest = whole.worth % whole.size * part;
  sum[0] += whole.worth / whole.size * part + rest / whole.size;
  sum[1] += ((rest % whole.size << 32) + whole.size - 1) / whole.size;
}

static void list_jobs(tally *t) {
  const sf_problem *problem = t->quotas.problem;
  t->sure = sf_idle_value(problem);
  for (int32_t b = 0; b < problem->ties->bonus_count; b++)
    t->sure += SF_MAX(0, problem->ties->bonuses[b].amount);
  for (int32_t j = 0; j < problem->job_count; j++) {
    const int32_t *first = problem->first_option + j;
    sf_wide best =
        problem->required[j] && first[0] < first[1] ? problem->options[*first].weight : 0;
    for (int32_t o = first[0]; o < first[1]; o++)
      best = SF_MAX(best, problem->options[o].weight);
    if (problem->required[j] || t->quotas.need[j] == 0) {
      t->sure += best;
    } else if (best > 0) {
      t->optional[t->optional_count++] = (sf_ratio){best, t->quotas.need[j], j};
      t->step = sf_gcd(best, t->step);
    }
  }
  sf_sort_ratios(t->optional, t->optional_count);
}

/* A bound on what a plan earns before machines and balance are paid for, or SF_NO_VALUE. It is
 * `unknown` if the budget ended. */
static sf_wide most_earned(tally *t, const int32_t *copies, int64_t cap, sf_wide unknown,
                           sf_budget *budget) {
  sf_quotas *q = &t->quotas;
  sf_quotas_reset(q, copies, cap);
  budget->spent += 2 * (int64_t)q->problem->option_count + 10 * (int64_t)q->count;
  for (int32_t j = 0; j < q->problem->job_count; j++) {
    const int64_t sent = q->problem->required[j] ? sf_quotas_send(q, j, budget) : q->need[j];
    if (sent < q->need[j])
      return sent < 0 ? unknown : SF_NO_VALUE;
  }
  sf_wide sum[2] = {0};
  for (int32_t at = 0; at < t->optional_count; at++) {
    const int64_t sent = sf_quotas_send(q, t->optional[at].item, budget);
    if (sent < 0)
      return unknown;
    add_part(sum, t->optional[at], sent);
  }
  return t->sure + (t->step > 0 ? (sum[0] + (sum[1] >> 32)) / t->step * t->step : 0);
}

/* No machine is less busy than the longest required job, or than their average. */
static int64_t plain_least_busy(const sf_quotas *q, const int32_t *copies) {
  const sf_problem *problem = q->problem;
  int64_t longest = 0, total = 0, machines = 0;
  for (int32_t j = 0; j < problem->job_count; j++) {
    longest = SF_MAX(longest, problem->required[j] * q->need[j]);
    total += problem->required[j] * q->need[j];
  }
  for (int32_t pool = 0; pool < problem->pool_count; pool++)
    machines += copies[pool];
  return SF_MAX(longest, total / SF_MAX(1, machines)) / problem->ties->balance.divisor;
}

/* Gallops up from the least cap that has not been ruled out. `most` is as from most_earned. */
static void raise_cap(counter *c, const int32_t *copies, sf_wide most, sf_wide wanted,
                      sf_budget *budget) {
  const sf_problem *problem = c->tallies->quotas.problem;
  const sf_tariff tariff = problem->ties->balance;
  const int64_t plain = plain_least_busy(&c->tallies->quotas, copies);
  c->least_busy = SF_MAX(c->least_busy, plain);
  int64_t enough = sf_total_time(problem) / tariff.divisor;
  while (c->least_busy < enough && most - c->least_busy * tariff.unit >= wanted &&
         sf_spend(budget, 100)) {
    const int64_t cap = c->least_busy + SF_MIN(c->stride, (enough - c->least_busy) / 2);
    const sf_wide earned = most_earned(c->tallies, copies, cap * tariff.divisor, most, budget);
    if (earned - c->least_busy * tariff.unit >= wanted) {
      enough = cap;
      c->stride = (cap - c->least_busy) / 2;
    } else {
      c->stride = (int64_t)SF_MIN(enough, 3 * (sf_wide)c->stride + 1);
      c->least_busy = cap + 1;
    }
  }
}

static sf_bid bid(const sf_context *context, const sf_incumbent *incumbent) {
  const bool applies = sf_rules_of(context->problem) & (SF_RULE_LIMITS | SF_RULE_BALANCE);
  return (sf_bid){applies ? SF_FINDS_BOUNDS : SF_DOES_NOTHING, SF_ONE_THREAD, .share = 0.5,
                  .lead = incumbent->bound_engine != SF_ENGINE_quotas,
                  .least_slice = 300.0 * context->problem->option_count};
}

static bool start(counter *c, const sf_slice *slice, sf_budget *budget) {
  const sf_problem *problem = slice->context->problem;
  sf_arena scratch = sf_budget_arena(budget);
  c->least_spent = sf_cost_of_peaks(problem, &scratch);
  c->tally_count = problem->ties->rules & SF_RULE_LIMITS ? 2 : 1;
  for (tally *t = c->tallies; t < c->tallies + c->tally_count; t++) {
    t->optional = SF_NEW_RAW(slice->arena, sf_ratio, problem->job_count);
    if (!sf_spend(budget,
                  80 * (int64_t)problem->option_count + 500 * (int64_t)problem->job_count) ||
        !sf_quotas_init(&t->quotas, problem,
                        t == c->tallies ? SF_MAX_TIME_LIMIT : SF_MAX_JOBS_LIMIT, slice->arena))
      break;
    list_jobs(t);
    const sf_wide cost = problem->costs ? sf_cost_of_needs(&t->quotas, &scratch) : 0;
    c->least_spent = SF_MIN(cost, c->least_spent) < 0 ? SF_NO_VALUE : SF_MAX(cost, c->least_spent);
  }
  sf_arena_free(&scratch);
  return sf_may_continue(budget);
}

static int64_t advance(void *state, const sf_slice *slice, sf_budget *budget) {
  counter *c = state;
  const sf_problem *problem = slice->context->problem;
  if (c->tally_count == 0 && !start(c, slice, budget))
    return SF_FOR_EVER;
  const sf_wide wanted = sf_wanted(slice->incumbent), unit = problem->ties->balance.unit;
  const sf_wide spent = problem->costs ? SF_MAX(0, c->least_spent) * problem->costs->unit : 0;
  int32_t *copies = sf_affordable_copies(problem, wanted, slice->arena);
  if (!copies)
    return SF_FOR_EVER;
  /* A flow that is cut short is lost, so each attempt gets longer. */
  sf_budget share = sf_budget_share(budget, slice->work + c->lost);
  sf_wide most = c->least_spent == SF_NO_VALUE ? SF_NO_VALUE : sf_tied_ceiling(problem);
  for (int32_t at = 0; at < c->tally_count && problem->ties->rules & SF_RULE_LIMITS; at++) {
    const sf_wide earned = most_earned(&c->tallies[at], copies, INT64_MAX, most, &share);
    most = SF_MIN(most, earned);
  }
  if (unit > 0)
    raise_cap(c, copies, most, wanted + spent, &share);
  budget->spent += share.spent;
  sf_offer_bound(slice->incumbent, SF_MAX(wanted - 1, most - spent - c->least_busy * unit));
  sf_arena_release(slice->arena, copies);
  if (share.spent >= share.limit) {
    c->lost = share.spent;
    return 0;
  }
  return unit > 0 || problem->costs ? SF_UNTIL_BETTER_PLAN : SF_FOR_EVER;
}

const sf_engine sf_quotas_engine = {.name = "quotas",
                                    .summary = "bounds from counting the hours and jobs allowed",
                                    .rules = SF_CLAIM_RULES | SF_LANE_RULES,
                                    .method = SF_SEARCH,
                                    .size = sizeof(counter),
                                    .bid = bid,
                                    .advance = advance};
