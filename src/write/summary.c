#include "write/report.h"

#include "base/text.h"
#include "check/contest.h"
#include "check/reasons.h"
#include "write/moves.h"

enum { MOST_LEFT_OUT_SHOWN = 5, MOST_MOVES_SHOWN = 20 };

void sf_put_totals(sf_output *output, const slotfit_model *model, sf_objectives objectives,
                   const sf_totals *totals) {
  sf_put_format(output, "weight %s; %d of %d job%s on %d",
                SF_DECIMAL_TEXT(totals->weight, model->weight_places), totals->placed,
                model->job_count, sf_plural(model->job_count), totals->machines_used);
  if (!model->open_ended)
    sf_put_format(output, " of %d", model->machine_count);
  sf_put_format(output, " machine%s",
                sf_plural(model->open_ended ? totals->machines_used : model->machine_count));
  if (model->cost_places > 0 || totals->cost != totals->machines_used)
    sf_put_format(output, "; cost %s", SF_DECIMAL_TEXT(totals->cost, model->cost_places));
  if (model->has_current)
    sf_put_format(output, "; %d move%s", totals->moves, sf_plural(totals->moves));
  for (sf_objective total = SF_TIME; total < SF_OBJECTIVE_KINDS; total++)
    if (sf_total_applies(model, objectives, total))
      sf_put_format(output, "; %s %s", sf_objective_name(total),
                    SF_TOTAL_TEXT(model, total, sf_objective_total(totals, total)));
}

static void put_verdict(const slotfit_result *result, const sf_contest *contest,
                        sf_output *output) {
  const char *target = SF_DECIMAL_TEXT(result->target.units, result->target.places);
  const bool infeasible = result->status == SLOTFIT_INFEASIBLE;
  sf_put_format(output, "%s: ", sf_status_name(result->status));
  if (result->conflict_count > 0)
    sf_put(output, contest->sentence.text);
  else if (result->status == SLOTFIT_OPTIMAL || result->status == SLOTFIT_FEASIBLE)
    sf_put_totals(output, result->model, result->objectives, &result->totals);
  else if (result->has_target)
    sf_put_format(output, "the target of %s %s", target,
                  infeasible ? "cannot be reached" : "was neither reached nor ruled out");
  else
    sf_put(output, infeasible ? "the required jobs cannot all be placed"
                              : "no schedule that places every required job was found");
  if (result->schedule && (infeasible || result->status == SLOTFIT_UNKNOWN)) {
    sf_put(output, "\nbest found: ");
    sf_put_totals(output, result->model, result->objectives, &result->totals);
  }
  sf_put_char(output, '\n');
}

static void put_bounds(const slotfit_result *result, sf_output *output) {
  for (int32_t index = 0; index < (result->schedule ? result->objectives.count : 1); index++) {
    const sf_objective objective = result->objectives.items[index];
    sf_put_format(output, "%s %s at %s %s", index ? "; given that," : "bound:",
                  objective == SF_MACHINES ? "cost" : sf_objective_name(objective),
                  sf_is_maximised(objective) ? "most" : "least",
                  SF_TOTAL_TEXT(result->model, objective, result->bounds[index]));
    if (index == 0 && result->schedule && result->gap > 0)
      sf_put_format(output, "; gap %s%%",
                    SF_DECIMAL_TEXT(SF_MAX((int64_t)(result->gap * 1e6 + 0.5), 1), 4));
    else if (result->schedule &&
             sf_objective_total(&result->totals, objective) == result->bounds[index])
      sf_put(output, " (reached)");
  }
  sf_put_char(output, '\n');
}

static void put_ending(const slotfit_result *result, sf_output *output) {
  static const char *const endings[] = {"proven",
                                        "reached the target",
                                        "reached the gap",
                                        "reached the time limit",
                                        "reached the work limit",
                                        "reached the memory limit",
                                        "interrupted",
                                        "ran out of engines to try"};
  const long long milliseconds = (long long)(result->seconds * 1000 + 0.5);
  sf_put_format(output, "%s after %lld.%03lld s (method: %s)\n", endings[result->ending],
                milliseconds / 1000, milliseconds % 1000, sf_method_name(result->method));
}

static void put_left_out(const slotfit_result *result, const sf_reasons *reasons,
                         sf_output *output) {
  const slotfit_model *model = result->model;
  const int32_t count = model->job_count - result->totals.placed;
  if (count > MOST_LEFT_OUT_SHOWN) {
    sf_put_format(output, "left out: %d jobs; the schedule gives the reason for each\n", count);
    return;
  }
  for (int32_t job = 0; job < model->job_count; job++) {
    if (result->schedule[job] != SLOTFIT_NO_MACHINE)
      continue;
    sf_phrase reason;
    sf_put_format(output, "left out: %s: ", SF_EXCERPT(model->jobs[job].name));
    sf_put(output, sf_reason(reasons, job, &reason));
    sf_put_char(output, '\n');
  }
}

static void put_moves(const slotfit_result *result, sf_output *output, sf_arena *scratch) {
  const slotfit_model *model = result->model;
  int32_t count = 0;
  for (int32_t job = 0; job < model->job_count; job++) {
    if (!sf_has_moved(result, job) || ++count > MOST_MOVES_SHOWN)
      continue;
    const int32_t to = result->schedule[job];
    sf_put_format(output, "moved: %s from %s to %s\n", SF_EXCERPT(model->jobs[job].name),
                  SF_EXCERPT(sf_current_name(model, job, scratch)),
                  to == SLOTFIT_NO_MACHINE
                      ? "no machine"
                      : SF_EXCERPT(sf_machine_list(model, result->schedule, job, scratch)));
  }
  if (count > MOST_MOVES_SHOWN)
    sf_put_format(output, "moved: %d more; the JSON and the page list them all\n",
                  count - MOST_MOVES_SHOWN);
}

void sf_write_summary(const slotfit_result *result, sf_output *output, sf_arena *scratch) {
  const bool explains = result->model->job_count - result->totals.placed <= MOST_LEFT_OUT_SHOWN;
  const sf_reasons *reasons = explains ? sf_reasons_of(result) : NULL;
  sf_contest contest;
  if ((explains && !reasons) ||
      (result->conflict_count > 0 && !sf_find_contest(result, scratch, &contest))) {
    scratch->failed = true;
    return;
  }
  put_verdict(result, &contest, output);
  if (result->conflict_count > 0 && !result->conflict_irreducible)
    sf_put(output, "fewer of these jobs may be enough to make a conflict\n");
  if (result->conflict_count == 0 && result->status != SLOTFIT_OPTIMAL)
    put_bounds(result, output);
  put_ending(result, output);
  if (result->model->understood) {
    sf_put(output, "read: ");
    sf_put(output, result->model->understood);
    sf_put_char(output, '\n');
  }
  put_moves(result, output, scratch);
  if (result->schedule)
    put_left_out(result, reasons, output);
}
