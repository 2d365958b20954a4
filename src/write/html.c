/* The page's own text comes from src/write/page; this file writes the data that its script reads.
 * Weights and costs are strings, since JavaScript would round them. */
#include "write/html.h"

#include "check/contest.h"
#include "check/reasons.h"
#include "model/shown.h"
#include "page_parts.h"
#include "write/moves.h"
#include "write/page_rules.h"
#include "write/report.h"
#include "write/text.h"

typedef struct {
  const slotfit_result *result;
  const slotfit_model *model;
  const sf_reasons *reasons;
  sf_output *output;
  sf_arena *scratch;
  int64_t origin;   /* the earliest start, which times count from so that they stay small */
  int64_t *weights; /* of each machine's jobs */
  bool *conflicts;  /* of each job */
  sf_page_rules rules;
} page;

static void put_text(sf_output *output, const char *before, const char *text) {
  sf_put(output, before);
  if (text)
    sf_put_json_string(output, text);
  else
    sf_put(output, "null");
}

static void put_spans(const page *page, const char *before, const sf_span *spans, int32_t count) {
  sf_put(page->output, before);
  for (int32_t at = 0; at < count; at++) {
    sf_put_whole_after(page->output, at ? ",[" : "[", spans[at].start - page->origin);
    sf_put_whole_after(page->output, ",", spans[at].end - page->origin);
    sf_put_char(page->output, ']');
  }
  sf_put_char(page->output, ']');
}

static void put_figures(const page *page, const char *conflict) {
  const slotfit_result *result = page->result;
  const slotfit_model *model = page->model;
  sf_output *output = page->output;

  put_text(output, "{\"version\":", slotfit_version());
  put_text(output, ",\"status\":", sf_status_name(result->status));
  put_text(output, ",\"method\":", sf_method_name(result->method));
  put_text(output, ",\"conflict\":", conflict);
  sf_put(output, result->schedule ? ",\"hasSchedule\":true" : ",\"hasSchedule\":false");
  put_text(output, ",\"weight\":", SF_DECIMAL_TEXT(result->totals.weight, model->weight_places));
  put_text(output, ",\"cost\":", SF_DECIMAL_TEXT(result->totals.cost, model->cost_places));
  sf_put_whole_after(output, ",\"machinesUsed\":", result->totals.machines_used);
  sf_put_whole_after(output, ",\"moves\":", result->totals.moves);

  put_text(output, ",\"gap\":", SF_DECIMAL_TEXT((int64_t)(result->gap * 1e18), 18));
  const char *target = SF_DECIMAL_TEXT(result->target.units, result->target.places);
  put_text(output, ",\"target\":", result->has_target ? target : NULL);
  sf_put(output, ",\"objectives\":[");
  slotfit_objective objective;
  for (int32_t at = 0; slotfit_result_objective(result, at, &objective); at++) {
    put_text(output, at ? ",{\"name\":" : "{\"name\":", objective.name);
    put_text(output, ",\"value\":", SF_DECIMAL_TEXT(objective.value.units, objective.value.places));
    put_text(output, ",\"bound\":",
             conflict ? NULL : SF_DECIMAL_TEXT(objective.bound.units, objective.bound.places));
    sf_put_char(output, '}');
  }
  sf_put(output, "],\"carried\":[");
  for (int32_t at = 0; at < model->carried_count; at++)
    put_text(output, at ? "," : "", model->carried_names[at]);
  sf_put_char(output, ']');
}

static void put_time_scale(const page *page) {
  static const char *const kinds[] = {[SF_TIME_NUMBER] = "number",
                                      [SF_TIME_DATE] = "date",
                                      [SF_TIME_DATETIME] = "datetime",
                                      [SF_TIME_CLOCK] = "clock"};
  const sf_time_scale *time = &page->model->time;
  put_text(page->output, ",\"time\":{\"kind\":", kinds[time->kind]);
  sf_put_whole_after(page->output, ",\"ticksPerUnit\":", sf_ticks_per_unit(time));
  sf_put_whole_after(page->output, ",\"origin\":", page->origin);
  if (time->weekly)
    sf_put(page->output, ",\"weekly\":true");
  if (time->zoned)
    sf_put_whole_after(page->output, ",\"utcOffset\":", time->utc_offset);
  sf_put_char(page->output, '}');
}

static void put_machine(const page *page, int32_t index) {
  const slotfit_model *model = page->model;
  const sf_machine *machine = &model->machines[index];
  const sf_tag_set tags = model->tag_sets[machine->tag_set];
  sf_output *output = page->output;
  put_text(output, index ? ",\n{\"name\":" : "\n{\"name\":", machine->name);
  put_text(output, ",\"weight\":", SF_DECIMAL_TEXT(page->weights[index], model->weight_places));
  put_text(output, ",\"cost\":", SF_DECIMAL_TEXT(machine->cost, model->cost_places));
  if (machine->capacity != INT64_MAX)
    put_text(output, ",\"capacity\":", SF_DECIMAL_TEXT(machine->capacity, model->size_places));
  sf_put_whole_after(output, ",\"buffer\":", machine->buffer);
  put_spans(page, ",\"windows\":[", machine->windows, machine->window_count);
  put_spans(page, ",\"closures\":[", machine->closures, machine->closure_count);
  sf_put(output, ",\"tags\":[");
  for (int32_t at = 0; at < tags.count; at++)
    put_text(output, at ? "," : "", model->tag_names[tags.tags[at]]);
  sf_put_char(output, ']');
  sf_put_machine_rules(&page->rules, index);
  sf_put_char(output, '}');
}

/* The fields are in the order in which schedule.js names them. */
static void put_job(const page *page, int32_t index) {
  const slotfit_model *model = page->model;
  const sf_job *job = &model->jobs[index];
  const int32_t *schedule = page->result->schedule;
  const int32_t machine = schedule ? schedule[index] : SLOTFIT_NO_MACHINE;
  const sf_choice *choice = sf_shown_choice(page->result, index);
  const int32_t row = choice ? choice->row : job->row;
  const int64_t end = model->rows[row].end;
  const bool moved = sf_has_moved(page->result, index);
  const char state[] = {job->required ? 'r' : '-',
                        job->locked ? 'l' : '-',
                        moved ? 'm' : '-',
                        page->conflicts[index] ? 'c' : '-',
                        sf_is_never(&model->time, end) ? 'e' : '-',
                        '\0'};
  sf_output *output = page->output;
  char text[SF_TIME_TEXT_SIZE];
  sf_phrase reason;
  put_text(output, index ? ",\n[" : "\n[", job->name);
  sf_put_whole_after(output, ",", machine);
  sf_put_whole_after(output, ",", (choice ? choice->start : end) - page->origin);
  sf_put_whole_after(output, ",", end - page->origin);
  put_text(output, ",", sf_start_text(model, index, choice, text));
  put_text(output, ",", sf_end_text(model, index, choice, text));
  put_text(output, ",", choice ? SF_DECIMAL_TEXT(choice->weight, model->weight_places) : "");
  put_text(output, ",", state);
  sf_put_whole_after(output, ",", job->current.count > 0 ? job->current.first : SLOTFIT_NO_MACHINE);
  put_text(output, ",", moved ? sf_current_name(model, index, page->scratch) : "");
  put_text(output, ",", schedule ? sf_reason(page->reasons, index, &reason) : "");
  for (int32_t column = 0; column < model->carried_count; column++)
    put_text(output, ",", sf_carried_cell(model, row, column));
  sf_put_char(output, ']');
}

static void survey(page *page) {
  const slotfit_result *result = page->result;
  bool first = true;
  for (int32_t job = 0; job < page->model->job_count; job++) {
    const sf_choice *choice = sf_shown_choice(result, job);
    if (!choice)
      continue;
    page->origin = first ? choice->start : SF_MIN(page->origin, choice->start);
    first = false;
    if (result->schedule && result->schedule[job] != SLOTFIT_NO_MACHINE)
      page->weights[result->schedule[job]] += choice->weight;
  }
  for (int32_t at = 0; at < result->conflict_count; at++)
    page->conflicts[result->conflict[at]] = true;
}

void sf_write_html(const slotfit_result *result, sf_output *output, sf_arena *scratch) {
  const slotfit_model *model = result->model;
  page page = {.result = result, .model = model, .output = output, .scratch = scratch};
  page.reasons = sf_reasons_of(result);
  page.weights = SF_NEW(scratch, int64_t, model->machine_count);
  page.conflicts = SF_NEW(scratch, bool, model->job_count);
  sf_contest contest;
  const bool has_conflict = result->conflict_count > 0;
  if (!page.reasons || scratch->failed ||
      (has_conflict && !sf_find_contest(result, scratch, &contest))) {
    scratch->failed = true;
    return;
  }
  survey(&page);
  page.rules = (sf_page_rules){.result = result, .output = output, .origin = page.origin};
  if (!sf_survey_page_rules(&page.rules, scratch)) {
    scratch->failed = true;
    return;
  }

  sf_put(output, page_before_data);
  put_figures(&page, has_conflict ? contest.sentence.text : NULL);
  put_time_scale(&page);
  sf_put(output, ",\"machines\":[");
  for (int32_t machine = 0; machine < model->machine_count; machine++)
    put_machine(&page, machine);
  sf_put(output, "],\"jobs\":[");
  for (int32_t job = 0; job < model->job_count && !output->failed; job++)
    put_job(&page, job);
  sf_put_char(output, ']');
  sf_put_job_rules(&page.rules);
  sf_put_char(output, '}');
  sf_put(output, page_after_data);
}
