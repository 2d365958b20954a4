#include "solve/certify.h"

#include "solve/anneal.h"
#include "solve/fold.h"

/* Keeps the best of prices of zero and of each level of cooling. */
static void find_prices(sf_prices *best, sf_prices *trial, sf_effort *effort) {
  enum { LEVELS = 12 };
  const double typical = best->typical;
  sf_prices_evaluate(best);
  sf_prices_guess(trial);
  sf_prices_evaluate(trial);
  for (int32_t level = 0; level < LEVELS && best->bound >= 0 && sf_may_continue(effort); level++) {
    sf_anneal(trial, sf_cooling_at(level, typical), effort);
    if (trial->bound < best->bound)
      sf_prices_copy(trial, best);
  }
}

static void record(sf_quest *quest, const sf_folded *folded, const sf_prices *prices,
                   sf_certificate *certificate) {
  certificate->denominator = (int64_t)1 << prices->shift;
  for (int32_t j = 0; j < quest->model->job_count; j++)
    certificate->prices[quest->compiled.job_origin[j]] =
        prices->price[j] * folded->divisors[certificate->objective];
  const sf_wide bound = sf_prices_value_bound(prices, 0);
  quest->infeasible = bound == SF_NO_VALUE;
  if (!quest->infeasible && bound < sf_value_for_score(folded, quest->score_bound))
    quest->score_bound = sf_first_score(folded, bound);
}

slotfit_code sf_certify(sf_quest *quest, sf_certificate *certificate, slotfit_error *error) {
  const sf_run *run = quest->effort.run;
  const double work = SF_MIN(run->options->time_limit * 1e9, (double)run->options->work_limit) / 4;
  sf_effort effort = sf_effort_share(&quest->effort, (int64_t)work);
  sf_arena scratch = sf_effort_arena(&effort);
  sf_folded folded;
  sf_tracks tracks;
  sf_prices best;
  sf_prices trial;
  const slotfit_code code = sf_fold(&quest->compiled, (sf_objectives){{certificate->objective}, 1},
                                    &scratch, &folded, error);
  if (code == SLOTFIT_OK && !scratch.failed &&
      sf_tracks_build(&folded.problem, &scratch, &tracks) &&
      sf_prices_new(&tracks, &scratch, &best) && sf_prices_new(&tracks, &scratch, &trial)) {
    find_prices(&best, &trial, &effort);
    record(quest, &folded, &best, certificate);
  }
  quest->effort.spent += effort.spent;
  sf_arena_free(&scratch);
  return code;
}
