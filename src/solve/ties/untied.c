/* Parties by diving. With each party's weight shared among its jobs, the problem without parties is
 * a close relaxation, and the plain engines solve it quickly. Few parties end up split. The largest
 * of them are decided, in by a greater weight or out by none, and it is solved again. Each new dive
 * decides fewer at a time. Under series or blocks, the relaxation only gives a bound. */
#include "base/sort.h"
#include "solve/core/scale.h"
#include "solve/portfolio/registry.h"
#include "solve/ties/copies.h"
#include "solve/ties/loosen.h"

#include <math.h>
#include <string.h>

typedef enum { UNDECIDED, IN, OUT } verdict;

enum { FAVOUR = 4 }; /* times its weight, for a party that is in */

typedef struct {
  sf_loosened loose;
  sf_search *search;
  sf_wide *shared;   /* the weight of each option */
  verdict *verdicts; /* of each party, at its first job */
  int32_t *plan, *root, *whole;
  sf_keyed *split;
  int32_t dives, depth;
  int64_t patience; /* the work that the search in hand may still do */
  sf_random random;
} untied;

static bool may_dive(const sf_problem *problem) {
  return !(sf_rules_of(problem) & (SF_RULE_SERIES | SF_RULE_BLOCKS));
}

/* Slot prices bound series as tightly and sooner, unless it is machines that are counted. */
static sf_bid bid(const sf_context *context, const sf_incumbent *incumbent) {
  const sf_problem *problem = context->problem;
  const double options = problem->option_count;
  (void)incumbent;
  if (!problem->ties ||
      (!may_dive(problem) && (!problem->costs || options < context->parameters->mip_options)))
    return (sf_bid){0};
  return (sf_bid){SF_SOLVES, SF_ALL_THREADS,
                  .share = may_dive(problem) ? context->parameters->untied_share : 2,
                  .lead = may_dive(problem) ? context->parameters->untied_lead * options : 0,
                  .least_slice = 100 * options};
}

static bool untie(untied *u, const sf_slice *slice, sf_budget *budget) {
  const sf_problem *problem = slice->context->problem, *plain = &u->loose.problem;
  if (!sf_loosen(problem, slice->arena, &u->loose))
    return false;
  u->shared = SF_NEW_RAW(slice->arena, sf_wide, plain->option_count);
  u->verdicts = SF_NEW(slice->arena, verdict, problem->job_count);
  u->plan = sf_plan_new(plain, slice->arena);
  u->root = sf_plan_new(plain, slice->arena);
  u->whole = sf_plan_new(problem, slice->arena);
  u->split = SF_NEW_RAW(slice->arena, sf_keyed, 2 * (int64_t)problem->job_count);
  u->random = (sf_random){slice->seed};
  if (slice->arena->failed)
    return false;
  sf_wide heaviest = sf_idle_value(plain);
  for (int32_t o = 0; o < plain->option_count; o++) {
    u->shared[o] = plain->options[o].weight;
    heaviest = SF_MAX(heaviest, u->shared[o]);
  }
  if (may_dive(problem))
    sf_plan_copy(plain, slice->incumbent->plan, u->root);
  budget->spent += 20 * (int64_t)plain->option_count;
  const double machines = (double)slice->context->traits.machines;
  return sf_scale_fits(plain->job_count + machines, machines, FAVOUR * sf_to_double(heaviest));
}

static bool open_search(untied *u, const sf_slice *slice, sf_budget *budget) {
  const sf_range *party = slice->context->problem->ties->party;
  for (int32_t o = 0; may_dive(slice->context->problem) && o < u->loose.problem.option_count; o++) {
    const verdict own = u->verdicts[party[u->loose.problem.options[o].job].first];
    u->loose.problem.options[o].weight = own == OUT ? 0 : u->shared[o] * (own == IN ? FAVOUR : 1);
  }
  u->patience = (int64_t)fmin(1e18, slice->context->parameters->untied_lead / 4 *
                                        u->loose.problem.option_count * (u->dives + 1));
  u->search = sf_nest(slice, &u->loose.problem, u->depth == 0 ? u->root : u->plan, budget);
  return u->search != NULL;
}

/* Offers the plan without its split parties, and gives how many they are. */
static int32_t offer_whole_parties(untied *u, const sf_slice *slice, sf_budget *budget) {
  const sf_problem *problem = slice->context->problem;
  int32_t count = 0;
  for (int32_t j = 0; j < problem->job_count; j += problem->ties->party[j].count) {
    const int32_t size = problem->ties->party[j].count;
    int32_t placed = 0;
    for (int32_t k = j; k < j + size; k++)
      placed += u->plan[k] != SF_LEFT_OUT;
    if (placed > 0 && placed < size && u->verdicts[j] != OUT && !problem->required[j])
      u->split[count++] = (sf_keyed){-size * (int64_t)(100 + sf_random_below(&u->random, 50)),
                                     2 * placed >= size ? j : ~j};
    for (int32_t k = j; k < j + size; k++) {
      u->whole[k] = placed == size ? u->plan[k] : SF_LEFT_OUT;
      u->whole[problem->job_count + k] = SLOTFIT_NO_MACHINE;
    }
  }
  if (sf_name_copies(problem, u->whole, &budget->run->memory))
    sf_offer_findings(slice->incumbent, &u->search->incumbent, u->whole, slice->incumbent->bound,
                      budget);
  return count;
}

static void decide(untied *u, int32_t count) {
  sf_sort_keyed(u->split, u->split + count, count);
  for (int32_t at = 0; at < SF_MIN(count, 1 + count / (u->dives + 1)); at++) {
    const int32_t item = u->split[at].item, party = item < 0 ? ~item : item;
    u->verdicts[party] = item < 0 || u->verdicts[party] == IN ? OUT : IN;
  }
  u->depth++;
  if (count == 0) {
    memset(u->verdicts, 0, sizeof *u->verdicts * (size_t)u->loose.problem.job_count);
    u->depth = 0;
    u->dives++;
  }
}

static int64_t advance(void *state, const sf_slice *slice, sf_budget *budget) {
  untied *u = state;
  if ((!u->shared && !untie(u, slice, budget)) || (!u->search && !open_search(u, slice, budget)))
    return SF_FOR_EVER;
  const sf_incumbent *own = &u->search->incumbent;
  const int64_t before = budget->spent;
  const bool goes_on = u->search->advance(u->search, budget);
  u->patience -= budget->spent - before;
  if (u->depth == 0)
    sf_offer_findings(slice->incumbent, own, NULL,
                      own->bound < 0 ? SF_NO_VALUE : own->bound + u->loose.offset, budget);
  if (!may_dive(slice->context->problem))
    return goes_on ? 0 : SF_FOR_EVER;
  const bool is_close = u->depth > 0 && own->value >= own->bound - own->bound / 20000;
  sf_plan_copy(&u->loose.problem, own->plan, u->plan);
  const bool is_over =
      !goes_on || !sf_is_open(own) || is_close || (u->patience <= 0 && own->missing == 0);
  const int32_t split = is_over || u->depth == 0 ? offer_whole_parties(u, slice, budget) : 0;
  if (!is_over)
    return 0;
  const bool is_needless = u->depth == 0 && split == 0 && (!goes_on || !sf_is_open(own));
  if (u->depth == 0)
    sf_plan_copy(&u->loose.problem, u->plan, u->root);
  sf_search_close(&u->search);
  decide(u, split);
  return is_needless ? SF_FOR_EVER : 0;
}

static void release(void *state) {
  sf_search_close(&((untied *)state)->search);
}

const sf_engine sf_untied_engine = {.name = "untied",
                                    .summary =
                                        "solves without parties, and decides those it splits",
                                    .rules = SF_CLAIM_RULES,
                                    .method = SF_SEARCH,
                                    .size = sizeof(untied),
                                    .bid = bid,
                                    .advance = advance,
                                    .release = release};
