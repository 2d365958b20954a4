#include "check/claim.h"

#include "base/decimal.h"
#include "base/text.h"
#include "check/audit.h"
#include "check/totals.h"

static void say_claim(sf_phrase *sentence, bool infeasible, slotfit_decimal bound) {
  if (infeasible)
    sf_say(sentence, "that there is no schedule");
  else
    sf_say_format(sentence, "a bound of %s", SF_DECIMAL_TEXT(bound.units, bound.places));
}

static bool suits_model(const slotfit_model *model, const slotfit_options *options,
                        const sf_claim *claim, sf_phrase *sentence) {
  if (options->objectives.count > 0 && options->objectives.items[0] != claim->objective)
    sf_say_format(sentence, "it concerns %s, but the objective starts with %s",
                  sf_objective_name(claim->objective),
                  sf_objective_name(options->objectives.items[0]));
  else if (claim->job_count != model->job_count)
    sf_say_format(sentence, "it prices %d job%s, but the job table has %d", claim->job_count,
                  sf_plural(claim->job_count), model->job_count);
  else if (claim->denominator % sf_power_of_ten(sf_objective_places(model, claim->objective)) != 0)
    sf_say(sentence, "its denominator does not suit the decimal places of these tables");
  return sentence->length == 0;
}

static bool bears_out(const slotfit_model *model, const sf_claim *claim, sf_price_bound bound,
                      sf_phrase *sentence) {
  const slotfit_decimal found = sf_objective_value(model, claim->objective, bound.value);
  const bool infeasible = bound.verdict == SF_PRICES_INFEASIBLE;
  if (bound.verdict == SF_PRICES_NEGATIVE) {
    sf_say_format(sentence, "%s is not required, so its price must not be negative",
                  SF_EXCERPT(model->jobs[bound.job].name));
  } else if (bound.verdict == SF_PRICES_OVERFLOW) {
    sf_say(sentence, "its prices are too large to add up exactly");
  } else if (infeasible != claim->infeasible ||
             (sf_wide)found.units * sf_power_of_ten(claim->bound.places) !=
                 (sf_wide)claim->bound.units * sf_power_of_ten(found.places)) {
    sf_say(sentence, "it claims ");
    say_claim(sentence, claim->infeasible, claim->bound);
    sf_say(sentence, ", but its prices do not give that; it was altered, or made for other tables "
                     "or flags");
  }
  return sentence->length == 0;
}

bool sf_judge_claim(const slotfit_model *model, const slotfit_options *options,
                    const sf_claim *claim, sf_judgement *judgement) {
  *judgement = (sf_judgement){.objective = claim->objective, .proves = "nothing"};
  if (!suits_model(model, options, claim, &judgement->sentence))
    return true;
  const int64_t scale = sf_power_of_ten(sf_objective_places(model, claim->objective));
  const sf_certificate certificate = {claim->objective, claim->denominator / scale, claim->prices};
  if (!sf_bound_from_prices(model, &certificate, &judgement->bound))
    return false;
  judgement->valid = bears_out(model, claim, judgement->bound, &judgement->sentence);
  return true;
}

void sf_conclude(const slotfit_model *model, const slotfit_options *options,
                 const sf_totals *totals, sf_judgement *judgement) {
  static const char *const openings[] = {"no schedule has a weight above",
                                         "no schedule of all the jobs has a cost below",
                                         "no schedule has fewer moves than",
                                         "no schedule has more time in jobs than",
                                         "no schedule of all the jobs has less spare capacity than",
                                         "no schedule of all the jobs has a cost of travel below",
                                         "no schedule of all the jobs has a greatest load below"};
  const sf_objective objective = judgement->objective;
  const int64_t bound = judgement->bound.value;
  sf_phrase *sentence = &judgement->sentence;
  if (judgement->bound.verdict == SF_PRICES_INFEASIBLE) {
    judgement->proves = "infeasible";
    sf_say_format(sentence, "the %sjobs cannot all be placed",
                  sf_requires_all((sf_objectives){{objective}, 1}) ? "" : "required ");
    return;
  }
  judgement->proves = "bound";
  sf_say_format(sentence, "%s %s", openings[objective], SF_TOTAL_TEXT(model, objective, bound));
  if (totals && sf_objective_total(totals, objective) == bound) {
    judgement->proves = "optimal";
    sf_say_format(sentence, ", so this one is optimal for the objective %s",
                  sf_objective_name(objective));
    if (sf_objectives_in_force(model, options).count > 1)
      sf_say(sentence, "; the other objectives are not certified");
  } else if (totals) {
    sf_say_format(sentence, "; this one has %s, and the certificate does not close that gap",
                  SF_TOTAL_TEXT(model, objective, sf_objective_total(totals, objective)));
  } else if (objective == SF_WEIGHT && options->has_target &&
             !sf_reaches_target(model, bound, options->target)) {
    judgement->proves = "target-unreachable";
    sf_say(sentence, ", so the target cannot be reached");
  } else {
    sf_say(sentence, "; the certificate says nothing more");
  }
}
