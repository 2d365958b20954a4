/* The relaxation in which identical machines, and identical suites, are only counted. It has none
 * of their symmetry, so branch and cut ends far sooner, and its best solution can nearly always be
 * put on real machines: a nested search tries that. */
#include "solve/portfolio/registry.h"
#include "solve/ties/counted.h"
#include "solve/ties/exact_search.h"
#include "solve/ties/restricted.h"

typedef struct {
  sf_exact_search exact;
  sf_restricted_search naming;
  sf_counted_kinds kinds;
  int32_t *chosen; /* the pool of each job, in the solution that is being named */
  bool *keep, *required;
  sf_wide named;
  int64_t patience; /* the work that naming may still do before the relaxation goes on */
} pooled;

static sf_bid bid(const sf_context *context, const sf_incumbent *incumbent) {
  (void)incumbent;
  if (!(sf_rules_of(context->problem) & (SF_RULE_SERIES | SF_RULE_BLOCKS)))
    return (sf_bid){0};
  sf_bid own = sf_bid_for_simplex(context, sf_is_symmetric(context));
  own.wait += sf_is_symmetric(context) ? 0 : context->parameters->pooled_wait;
  return own;
}

/* False if it would be no relaxation, or too large. */
static bool relax(pooled *p, const sf_slice *slice, sf_budget *budget) {
  const sf_problem *problem = slice->context->problem, *relaxed = &p->kinds.subset.problem;
  const sf_wide wanted = sf_wanted(slice->incumbent);
  p->keep = SF_NEW_RAW(slice->arena, bool, problem->option_count);
  p->required = SF_NEW_RAW(slice->arena, bool, problem->job_count);
  p->chosen = sf_plan_new(problem, slice->arena);
  p->named = SF_MIP_NONE;
  budget->spent += 30 * (int64_t)problem->option_count;
  return sf_count_kinds(problem, slice->arena, &p->kinds) && !slice->arena->failed &&
         sf_formulation_size(relaxed, wanted, budget) <=
             slice->context->parameters->general_terms &&
         sf_exact_open(&p->exact, relaxed, wanted, budget);
}

/* A job keeps its pool and that pool's twins; without costs, any other where it earns as much. */
static bool begin_naming(pooled *p, const int64_t *solution, const sf_slice *slice,
                         sf_budget *budget) {
  const sf_problem *problem = slice->context->problem;
  const sf_formulation *formulation = &p->exact.formulation;
  const bool may_stray = !problem->costs && problem->ties->bonus_count == 0;
  sf_options_of_solution(formulation, solution, p->chosen);
  for (int32_t j = 0; j < problem->job_count; j++)
    p->required[j] = p->chosen[j] != SF_LEFT_OUT;
  for (int32_t o = 0; o < problem->option_count; o++) {
    const sf_option *own = &problem->options[o];
    const sf_option *chosen =
        p->required[own->job] ? &formulation->problem->options[p->chosen[own->job]] : NULL;
    p->keep[o] = chosen && (p->kinds.first_of_kind[own->pool] == chosen->pool ||
                            (may_stray && own->weight >= chosen->weight));
  }
  p->patience = 300 * (int64_t)problem->option_count;
  sf_restricted_close(&p->naming);
  return sf_restricted_open(&p->naming, p->keep, p->required, slice, budget);
}

static void prepare(void *state, const sf_slice *slice, sf_budget *budget) {
  pooled *p = state;
  if (!p->exact.mip && relax(p, slice, budget))
    slice->context->is_counted = sf_is_symmetric(slice->context);
}

static int64_t advance(void *state, const sf_slice *slice, sf_budget *budget) {
  pooled *p = state;
  if (!p->exact.mip)
    return SF_FOR_EVER;
  const int64_t before = budget->spent;
  if (p->patience <= 0 || !p->naming.search) {
    sf_offer_bound(slice->incumbent,
                   sf_exact_bound(&p->exact, slice->incumbent, slice->work, budget));
    p->patience += budget->spent - before;
  }
  const sf_mip_status status = sf_mip_report(p->exact.mip);
  if (status.solution && status.value > p->named && sf_is_open(slice->incumbent)) {
    p->named = status.value;
    if (!begin_naming(p, status.solution, slice, budget))
      return SF_FOR_EVER;
  }
  const int64_t named_from = budget->spent;
  if (p->naming.search && !sf_restricted_advance(&p->naming, slice, budget))
    sf_restricted_close(&p->naming);
  p->patience -= status.finished ? 0 : budget->spent - named_from;
  p->patience = status.finished ? 1 : p->patience;
  return status.finished && !p->naming.search ? SF_FOR_EVER : 0;
}

static void release(void *state) {
  pooled *p = state;
  sf_restricted_close(&p->naming);
  sf_exact_close(&p->exact);
}

const sf_engine sf_pooled_engine = {.name = "pooled",
                                    .summary = "counts identical machines under series and blocks",
                                    .rules = SF_CLAIM_RULES,
                                    .method = SF_SEARCH,
                                    .size = sizeof(pooled),
                                    .bid = bid,
                                    .prepare = prepare,
                                    .advance = advance,
                                    .release = release};
