/* Diving in the plain relaxation (loosen.h), which the plain engines solve quickly. It is close
 * where there are only parties, or few series and blocks, and few parties end up split. The largest
 * of them are decided, in by a greater weight or out by none, and it is solved again. Each new dive
 * decides fewer at a time. */
#include "base/sort.h"
#include "solve/core/scale.h"
#include "solve/portfolio/registry.h"
#include "solve/ties/loosen.h"
#include "solve/ties/sweep.h"

#include <math.h>
#include <string.h>

typedef enum { UNDECIDED, IN, OUT } verdict;

enum { FAVOUR = 4 }; /* times its weight, for a party that is in */

typedef struct {
  sf_loosened loose;
  sf_search *search;
  sf_wide *shared;   /* the weight of each plain option */
  verdict *verdicts; /* of each party, at its first job */
  int32_t *plan, *root, *whole;
  sf_keyed *split;
  int32_t dives, depth;
  int64_t patience; /* the work that the search in hand may still do */
  sf_incumbent seen;
  sf_random random;
} untied;

/* Otherwise slot prices bound it as tightly and sooner, unless very many machines are counted. */
static sf_bid bid(const sf_context *context, const sf_incumbent *incumbent) {
  const sf_parameters *parameters = context->parameters;
  const double options = context->problem->option_count;
  (void)incumbent;
  if (!context->problem->ties)
    return (sf_bid){0};
  if (context->traits.tied_options <= parameters->few_ties * options)
    return (sf_bid){SF_SOLVES, SF_ALL_THREADS, .share = parameters->untied_share,
                    .lead = parameters->untied_lead * options, .least_slice = 100 * options};
  return (sf_bid){context->problem->costs && options > parameters->mip_options ? SF_SOLVES
                                                                               : SF_DOES_NOTHING,
                  SF_ALL_THREADS, .share = 2, .least_slice = 100 * options};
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
  const int32_t *known = slice->incumbent->plan, *first_piece = u->loose.first_piece;
  for (int32_t j = 0; j < problem->job_count; j++)
    for (int32_t piece = first_piece[j]; known[j] != SF_LEFT_OUT && piece < first_piece[j + 1];
         piece++)
      u->root[piece] = plain->first_option[piece] + known[j] - problem->first_option[j];
  budget->spent += 20 * (int64_t)plain->option_count;
  const double machines = (double)slice->context->traits.machines;
  return sf_scale_fits(plain->job_count + machines, machines, FAVOUR * sf_to_double(heaviest));
}

static bool open_search(untied *u, const sf_slice *slice, sf_budget *budget) {
  const sf_problem *problem = slice->context->problem;
  sf_problem *plain = &u->loose.problem;
  for (int32_t j = 0; j < problem->job_count; j++) {
    const verdict own = u->verdicts[problem->ties->party[j].first];
    for (int32_t o = plain->first_option[u->loose.first_piece[j]];
         o < plain->first_option[u->loose.first_piece[j + 1]]; o++)
      plain->options[o].weight = own == OUT ? 0 : u->shared[o] * (own == IN ? FAVOUR : 1);
  }
  u->patience = (int64_t)fmin(1e18, slice->context->parameters->untied_lead / 4 *
                                        plain->option_count * (u->dives + 1));
  u->seen.missing = INT32_MAX;
  u->search = sf_nest(slice, plain, u->depth == 0 ? u->root : u->plan, budget);
  return u->search != NULL;
}

/* Lists the parties that the plan splits and that are not decided against, and gives how many. The
 * rest of the plan is left in `whole`. */
static int32_t find_split_parties(untied *u, const sf_problem *problem) {
  const int32_t *first_piece = u->loose.first_piece;
  int32_t count = 0;
  for (int32_t j = 0, end = 0; j < problem->job_count; j = end) {
    end = j + problem->ties->party[j].count;
    const int32_t size = first_piece[end] - first_piece[j];
    int32_t placed = 0;
    for (int32_t piece = first_piece[j]; piece < first_piece[end]; piece++)
      placed += u->plan[piece] != SF_LEFT_OUT;
    if (placed > 0 && placed < size && u->verdicts[j] != OUT && !problem->required[j])
      u->split[count++] = (sf_keyed){-size * (int64_t)(100 + sf_random_below(&u->random, 50)),
                                     2 * placed >= size ? j : ~j};
    for (int32_t k = j; k < end; k++)
      u->whole[k] = placed < size ? SF_LEFT_OUT
                                  : problem->first_option[k] + u->plan[first_piece[k]] -
                                        u->loose.problem.first_option[first_piece[k]];
  }
  return count;
}

static void decide(untied *u, int32_t count, int32_t job_count) {
  sf_sort_keyed(u->split, u->split + count, count);
  for (int32_t at = 0; at < SF_MIN(count, 1 + count / (u->dives + 1)); at++) {
    const int32_t item = u->split[at].item, party = item < 0 ? ~item : item;
    u->verdicts[party] = item < 0 || u->verdicts[party] == IN ? OUT : IN;
  }
  u->depth++;
  if (count == 0) {
    memset(u->verdicts, 0, sizeof *u->verdicts * (size_t)job_count);
    u->depth = 0;
    u->dives++;
  }
}

static int64_t advance(void *state, const sf_slice *slice, sf_budget *budget) {
  enum { CLOSE = 20000 }; /* within one part in so many, a solve below the root is good enough */
  untied *u = state;
  const sf_problem *problem = slice->context->problem;
  if ((!u->shared && !untie(u, slice, budget)) || (!u->search && !open_search(u, slice, budget)))
    return SF_FOR_EVER;
  const sf_incumbent *own = &u->search->incumbent;
  const int64_t before = budget->spent;
  const bool has_ended = !u->search->advance(u->search, budget) || !sf_is_open(own);
  u->patience -= budget->spent - before;
  sf_plan_copy(&u->loose.problem, own->plan, u->plan);
  const int32_t split = find_split_parties(u, problem);
  const bool has_plan =
      sf_has_better_plan(own, &u->seen) && sf_sweep_onto_machines(problem, u->whole, budget);
  const sf_wide bound = u->depth > 0     ? slice->incumbent->bound
                        : own->bound < 0 ? SF_NO_VALUE
                                         : own->bound + u->loose.offset;
  sf_offer_findings(slice->incumbent, own, has_plan ? u->whole : NULL, bound, budget);
  u->seen = *own;
  const bool is_close = u->depth > 0 && own->value >= own->bound - own->bound / CLOSE;
  if (!has_ended && !is_close &&
      (u->patience > 0 || own->missing > 0 || (split == 0 && u->depth == 0)))
    return 0;
  if (u->depth == 0 && split == 0)
    return SF_FOR_EVER;
  if (u->depth == 0)
    sf_plan_copy(&u->loose.problem, u->plan, u->root);
  sf_search_close(&u->search);
  decide(u, split, problem->job_count);
  return 0;
}

static void release(void *state) {
  sf_search_close(&((untied *)state)->search);
}

const sf_engine sf_untied_engine = {.name = "untied",
                                    .summary =
                                        "solves without ties, and decides the parties it splits",
                                    .rules = SF_CLAIM_RULES,
                                    .method = SF_SEARCH,
                                    .size = sizeof(untied),
                                    .bid = bid,
                                    .advance = advance,
                                    .release = release};
