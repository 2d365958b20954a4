#include "solve/core/traits.h"

#include "solve/core/rules.h"
#include "solve/core/ties.h"

bool sf_has_two_scales(const sf_problem *problem) {
  enum { RATIO = 200 };
  int32_t fine = 0;
  for (int32_t j = 0; j < problem->job_count; j++) {
    const sf_wide best = sf_best_weight(problem, j);
    sf_wide least = best;
    for (int32_t o = problem->first_option[j]; o < problem->first_option[j + 1]; o++)
      least = SF_MIN(least, problem->options[o].weight);
    fine += least < best && RATIO * (best - least) < best;
  }
  return fine > problem->job_count / 100;
}

static bool is_indifferent(const sf_option *first, const sf_option *end) {
  int32_t alike = 0;
  for (const sf_option *option = first + 1; option < end; option++)
    alike += option->start == option[-1].start && option->end == option[-1].end &&
             option->weight == option[-1].weight;
  return 2 * alike + 3 >= end - first && alike > 0;
}

static int32_t shared_pools(const sf_problem *problem, int32_t job, int32_t other) {
  int32_t count = 0;
  for (int32_t a = problem->first_option[job], b = problem->first_option[other];
       a < problem->first_option[job + 1] && b < problem->first_option[other + 1];) {
    const int32_t difference = problem->options[a].pool - problem->options[b].pool;
    count += difference == 0;
    a += difference <= 0;
    b += difference >= 0;
  }
  return count;
}

/* Of two jobs that compete, one can mostly go wherever the other can, and neither minds where:
 * rooms by size, say. Each job with a real choice is compared with the one before. */
static bool is_nested(const sf_problem *problem) {
  enum { REAL_CHOICE = 3 };
  const int32_t *first = problem->first_option;
  int64_t pairs = 0;
  int64_t nested = 0;
  for (int32_t j = 0, before = -1; j < problem->job_count; j++) {
    const int32_t count = first[j + 1] - first[j];
    if (count < REAL_CHOICE)
      continue;
    const int32_t shared = before < 0 ? 0 : shared_pools(problem, j, before);
    pairs += shared > 0;
    nested += shared > 0 && shared == SF_MIN(count, first[before + 1] - first[before]) &&
              is_indifferent(problem->options + first[j], problem->options + first[j + 1]);
    before = j;
  }
  return 3 * nested > 2 * pairs;
}

static bool is_cover(const sf_problem *problem) {
  for (int32_t j = 0; j < problem->job_count; j++)
    if (!problem->required[j])
      return false;
  return !problem->homes && !problem->ties;
}

sf_traits sf_traits_of(const sf_problem *problem, bool in_depth) {
  sf_traits traits = {.weight_ceiling = sf_weight_ceiling(problem),
                      .options_per_job =
                          (double)problem->option_count / SF_MAX(1, problem->job_count)};
  traits.value_ceiling = problem->homes ? 0 : traits.weight_ceiling;
  for (int32_t j = 0; problem->homes && j < problem->job_count; j++)
    traits.value_ceiling += sf_job_ceiling(problem, j);
  traits.value_ceiling =
      problem->ties ? sf_tied_ceiling(problem) : traits.value_ceiling + sf_idle_value(problem);
  traits.is_cover = traits.weight_ceiling == 0 && is_cover(problem);
  for (int32_t pool = 0; pool < problem->pool_count; pool++)
    traits.machines += problem->copies[pool];
  for (int32_t j = 0; problem->homes && j < problem->job_count; j++) {
    int64_t machines = 0;
    for (int32_t o = problem->first_option[j]; o < problem->first_option[j + 1]; o++)
      machines += problem->copies[problem->options[o].pool];
    const bool may_stay = sf_may_stay(problem, j);
    traits.machine_options += machines;
    traits.loose_options += may_stay ? 0 : machines;
    traits.stayers += may_stay;
  }
  if (problem->homes)
    traits.value_step =
        SF_MAX(1, sf_gcd(sf_weight_unit(problem), problem->costs ? problem->costs->unit : 0));
  for (int32_t o = 0; problem->ties && o < problem->option_count; o++) {
    const sf_claims claims = sf_claims_of(problem->ties, o);
    const int32_t *blocked = problem->ties->first_blocked + problem->options[o].pool;
    traits.tied_options += claims.end - claims.first > 1 || blocked[0] < blocked[1];
  }
  traits.is_degenerate = in_depth && (sf_has_two_scales(problem) || is_nested(problem));
  return traits;
}
