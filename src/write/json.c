#include "write/report.h"

#include "check/contest.h"
#include "check/reasons.h"
#include "write/moves.h"
#include "write/text.h"

const char *sf_status_name(slotfit_status status) {
  static const char *const names[] = {"optimal", "feasible", "infeasible", "unknown"};
  return names[status];
}

static void put_item(sf_output *output, int32_t index, const char *text) {
  sf_put(output, index ? ", " : "");
  sf_put_json_string(output, text);
}

void sf_put_json_totals(sf_output *output, const slotfit_model *model, sf_objectives objectives,
                        const sf_totals *totals) {
  const sf_totals shown = totals ? *totals : (sf_totals){0};
  sf_put_number_member(output, "weight", totals,
                       (slotfit_decimal){shown.weight, model->weight_places});
  sf_put_number_member(output, "machines_used", totals, (slotfit_decimal){shown.machines_used, 0});
  sf_put_number_member(output, "cost", totals, (slotfit_decimal){shown.cost, model->cost_places});
  sf_put_number_member(output, "moves", totals, (slotfit_decimal){shown.moves, 0});
  for (sf_objective total = SF_TIME; total < SF_OBJECTIVE_KINDS; total++)
    if (sf_total_applies(model, objectives, total))
      sf_put_number_member(output, sf_objective_name(total), totals,
                           sf_objective_value(model, total, sf_objective_total(&shown, total)));
}

/* Times that are numbers stay numbers; any other is the text given. */
static void put_time(sf_output *output, const slotfit_model *model, const char *key, int64_t time,
                     const char *text) {
  if (sf_is_never(&model->time, time))
    sf_put_string_member(output, key, "never");
  else if (model->time.kind == SF_TIME_NUMBER)
    sf_put_number_member(output, key, true, (slotfit_decimal){time, model->time.places});
  else
    sf_put_string_member(output, key, text);
}

static void put_objectives(const slotfit_result *result, sf_output *output) {
  slotfit_objective objective;
  sf_put(output, ", \"objectives\": [");
  for (int32_t index = 0; slotfit_result_objective(result, index, &objective); index++) {
    sf_put_format(output, "%s{\"name\": \"%s\"", index ? ", " : "", objective.name);
    sf_put_number_member(output, "value", result->schedule, objective.value);
    sf_put_number_member(output, "bound", result->conflict_count == 0, objective.bound);
    sf_put_char(output, '}');
  }
  sf_put(output, "]");
}

static void put_figures(const slotfit_result *result, sf_output *output) {
  static const char *const endings[] = {"proof",      "target",       "gap",       "time-limit",
                                        "work-limit", "memory-limit", "interrupt", "exhaustion"};
  const bool bounded = result->conflict_count == 0;
  /* However small a gap is, it must not read as none. */
  const int64_t gap = SF_MAX((int64_t)(result->gap * 1e12 + 0.5), result->gap > 0);
  sf_put_format(output, "{\"status\": \"%s\"", sf_status_name(result->status));
  sf_put_json_totals(output, result->model, result->objectives,
                     result->schedule ? &result->totals : NULL);
  sf_put_number_member(output, "bound", bounded,
                       slotfit_result_figure(result, SLOTFIT_FIGURE_BOUND));
  sf_put_number_member(output, "gap", bounded && result->schedule, (slotfit_decimal){gap, 12});
  sf_put_string_member(output, "method", sf_method_name(result->method));
  sf_put_number_member(output, "seconds", true,
                       (slotfit_decimal){(int64_t)(result->seconds * 1e6), 6});
  sf_put(output, ",\n \"objective\": [");
  for (int32_t index = 0; index < result->objectives.count; index++)
    put_item(output, index, sf_objective_name(result->objectives.items[index]));
  sf_put(output, "]");
  put_objectives(result, output);
  sf_put_string_member(output, "ended_by", endings[result->ending]);
  sf_put_number_member(output, "work", true, (slotfit_decimal){result->work, 0});
  if (result->has_target)
    sf_put_number_member(output, "target", true, result->target);
  sf_put(output, ", \"warnings\": [");
  for (int32_t index = 0; index < result->model->warning_count; index++)
    put_item(output, index, result->model->warnings[index]);
  sf_put(output, "]");
}

static void put_ties(const slotfit_model *model, sf_conflict_ties ties, sf_output *output) {
  for (int32_t index = 0; index < ties.count; index++) {
    const sf_conflict_tie *tie = &ties.items[index];
    sf_put_format(output, "%s{\"rule\": \"%s\"", index ? ", " : ", \"conflict_ties\": [",
                  sf_tie_name(tie->kind));
    sf_put_string_member(output, "label", tie->label);
    sf_put(output, ", \"jobs\": [");
    for (int32_t at = 0; at < tie->job_count; at++)
      put_item(output, at, model->jobs[tie->jobs[at]].name);
    sf_put(output, index + 1 < ties.count ? "]}" : "]}]");
  }
}

static void put_contest(const slotfit_result *result, const sf_contest *contest,
                        sf_output *output) {
  const slotfit_model *model = result->model;
  sf_put(output, ", \"conflict_machines\": [");
  for (int32_t index = 0; index < contest->machine_count; index++)
    put_item(output, index, model->machines[contest->machines[index]].name);
  sf_put(output, "]");
  if (contest->machine_count > 0) {
    char text[SF_TIME_TEXT_SIZE];
    const int64_t start = contest->span.start;
    const int64_t end = contest->span.end - model->time.inclusive;
    put_time(output, model, "conflict_start", start, sf_time_text(model, start, text));
    put_time(output, model, "conflict_end", end, sf_time_text(model, end, text));
  }
  put_ties(model, contest->ties, output);
  sf_put_format(output, ", \"conflict_irreducible\": %s",
                result->conflict_irreducible ? "true" : "false");
  sf_put_string_member(output, "conflict_reason", contest->sentence.text);
}

static void put_seats(const slotfit_result *result, int32_t job, sf_output *output) {
  const slotfit_model *model = result->model;
  sf_put(output, ", \"machines\": [");
  for (int32_t seat = 0; seat < sf_seats_of(model, job); seat++)
    put_item(output, seat, model->machines[result->schedule[sf_seat(model, job, seat)]].name);
  sf_put(output, "]");
}

static void put_job(const slotfit_result *result, const sf_reasons *reasons, int32_t job,
                    sf_output *output, sf_arena *scratch) {
  const slotfit_model *model = result->model;
  const int32_t machine = result->schedule[job];
  sf_put(output, job ? ",\n  {\"id\": " : "\n  {\"id\": ");
  sf_put_json_string(output, model->jobs[job].name);
  if (machine == SLOTFIT_NO_MACHINE) {
    sf_phrase reason;
    sf_put(output, ", \"machine\": null");
    sf_put_string_member(output, "reason", sf_reason(reasons, job, &reason));
  } else {
    char text[SF_TIME_TEXT_SIZE];
    const sf_choice *choice = sf_model_choice(model, job, machine);
    const int64_t end = sf_stated_end(model, choice->row);
    const bool numeric = model->time.kind == SF_TIME_NUMBER;
    sf_put_string_member(output, "machine", model->machines[machine].name);
    if (sf_seats_of(model, job) > 1)
      put_seats(result, job, output);
    put_time(output, model, "start", choice->start,
             numeric ? NULL : sf_start_text(model, job, choice, text));
    put_time(output, model, "end", end, numeric ? NULL : sf_end_text(model, job, choice, text));
    if (sf_meetings_of(model, job) > 1)
      sf_put_number_member(output, "meetings", true,
                           (slotfit_decimal){sf_meetings_of(model, job), 0});
  }
  if (sf_has_moved(result, job))
    sf_put_string_member(output, "from", sf_current_name(model, job, scratch));
  sf_put_char(output, '}');
}

void sf_write_json(const slotfit_result *result, sf_output *output, sf_arena *scratch) {
  const slotfit_model *model = result->model;
  const sf_reasons *reasons = sf_reasons_of(result);
  sf_contest contest;
  if (!reasons || (result->conflict_count > 0 && !sf_find_contest(result, scratch, &contest))) {
    scratch->failed = true;
    return;
  }
  put_figures(result, output);
  if (result->status == SLOTFIT_INFEASIBLE) {
    sf_put(output, ",\n \"conflict\": [");
    for (int32_t index = 0; index < result->conflict_count; index++)
      put_item(output, index, model->jobs[result->conflict[index]].name);
    sf_put(output, "]");
  }
  if (result->conflict_count > 0)
    put_contest(result, &contest, output);
  sf_put(output, ",\n \"schedule\": [");
  for (int32_t job = 0; result->schedule && job < model->job_count && !output->failed; job++)
    put_job(result, reasons, job, output, scratch);
  sf_put(output, "]}\n");
}
