#include "write/page_rules.h"

#include "check/legs.h"
#include "model/shown.h"
#include "write/text.h"

bool sf_survey_page_rules(sf_page_rules *page, sf_arena *scratch) {
  const slotfit_result *result = page->result;
  return !result->schedule || !(result->model->rules & (SF_HAS_TRAVEL | SF_HAS_LIMITS)) ||
         sf_find_usages(result->model, result->schedule, scratch, &page->usages);
}

static void put_place(const sf_page_rules *page, const char *key, int32_t place) {
  if (place != SF_ANYWHERE)
    sf_put_string_member(page->output, key, page->result->model->travel.place_names[place]);
}

static void put_blocks(sf_output *output, sf_machine_set blocks) {
  sf_put(output, ",\"blocks\":[");
  for (int32_t at = 0; at < blocks.count; at++) {
    sf_put_whole_after(output, at ? ",[" : "[", blocks.ranges[at].first);
    sf_put_whole_after(output, ",", blocks.ranges[at].count);
    sf_put_char(output, ']');
  }
  sf_put_char(output, ']');
}

/* In the machine's fullest period. */
static int64_t most_used(const sf_usages *usages, int32_t machine, sf_limit limit) {
  const int32_t *first = usages->first[limit.period];
  int64_t most = 0;
  for (int32_t at = first ? first[machine] : 0; first && at < first[machine + 1]; at++)
    most = SF_MAX(most, sf_usage_of(&usages->entries[limit.period][at], limit.kind));
  return most;
}

static void put_limits(const sf_page_rules *page, int32_t machine, const sf_machine_rules *rules) {
  static const char *const kinds[SF_LIMIT_KINDS] = {"jobs", "time", "span"};
  static const char *const periods[SF_PERIOD_KINDS] = {NULL, "day", "week"};
  sf_output *output = page->output;
  sf_put(output, ",\"limits\":[");
  for (int32_t at = 0; at < rules->limit_count; at++) {
    const sf_limit limit = rules->limits[at];
    sf_put_whole_after(output, at ? ",{\"most\":" : "{\"most\":", limit.most);
    sf_put_whole_after(output, ",\"used\":", most_used(&page->usages, machine, limit));
    sf_put_string_member(output, "kind", kinds[limit.kind]);
    sf_put_string_member(output, "period", periods[limit.period]);
    sf_put_char(output, '}');
  }
  sf_put_char(output, ']');
}

/* A machine sets out as late as it can, and otherwise leaves as soon as it is free. */
static void put_trips(const sf_page_rules *page, int32_t machine) {
  const slotfit_model *model = page->result->model;
  const sf_lanes *lanes = &page->usages.lanes;
  const int32_t first = lanes->first[machine], end = lanes->first[machine + 1];
  sf_output *output = page->output;
  sf_put(output, ",\"trips\":[");
  for (int32_t at = first, count = 0; first < end && at <= end; at++) {
    const sf_leg leg = sf_leg_to(model, lanes, machine, at);
    if (!leg.trip || leg.from == SF_ANYWHERE || leg.to == SF_ANYWHERE ||
        (leg.from == leg.to && leg.trip->time == 0))
      continue;
    const int64_t start = (at == first ? leg.due - leg.trip->time : leg.free) - page->origin;
    sf_put_whole_after(output, count++ ? ",{\"start\":" : "{\"start\":", start);
    sf_put_whole_after(output, ",\"end\":", start + leg.trip->time);
    put_place(page, "from", leg.from);
    put_place(page, "to", leg.to);
    sf_put_string_member(output, "cost",
                         SF_DECIMAL_TEXT(leg.trip->cost, model->travel.cost_places));
    sf_put_char(output, '}');
  }
  sf_put_char(output, ']');
}

void sf_put_machine_rules(const sf_page_rules *page, int32_t machine) {
  const slotfit_model *model = page->result->model;
  const sf_machine_rules *rules = sf_rules_of_machine(model, machine);
  if (rules->blocks.count > 0)
    put_blocks(page->output, rules->blocks);
  if (rules->limit_count > 0)
    put_limits(page, machine, rules);
  put_place(page, "startPlace", rules->start_place);
  put_place(page, "endPlace", rules->end_place);
  if (page->result->schedule && model->rules & SF_HAS_TRAVEL)
    put_trips(page, machine);
}

static void put_meetings(const sf_page_rules *page, int32_t job, const sf_choice *choice) {
  const slotfit_model *model = page->result->model;
  sf_output *output = page->output;
  char text[SF_TIME_TEXT_SIZE];
  sf_put(output, ",\"meetings\":[");
  for (int32_t at = 0; at < sf_meetings_of(model, job); at++) {
    const sf_span span = sf_meeting(model, job, sf_choice_span(model, choice), at);
    sf_put_whole_after(output, at ? ",[" : "[", span.start - page->origin);
    sf_put_whole_after(output, ",", span.end - page->origin);
    sf_put_char(output, ',');
    sf_put_json_string(output, sf_time_text(model, span.start, text));
    sf_put_char(output, ']');
  }
  sf_put_char(output, ']');
}

static void put_seats(const sf_page_rules *page, int32_t job) {
  const slotfit_result *result = page->result;
  sf_put(page->output, ",\"machines\":[");
  for (int32_t seat = 0; seat < sf_seats_of(result->model, job); seat++)
    sf_put_whole_after(page->output, seat ? "," : "",
                       result->schedule[sf_seat(result->model, job, seat)]);
  sf_put_char(page->output, ']');
}

static void put_job(const sf_page_rules *page, int32_t job) {
  const slotfit_result *result = page->result;
  const slotfit_model *model = result->model;
  const sf_job_rules *rules = sf_rules_of_job(model, job);
  const sf_choice *choice = sf_shown_choice(result, job);
  sf_output *output = page->output;
  sf_put_whole_after(output, job ? ",\n{\"needed\":" : "\n{\"needed\":", sf_seats_of(model, job));
  if (rules->extra_seats > 0 && result->schedule && result->schedule[job] != SLOTFIT_NO_MACHINE)
    put_seats(page, job);
  if (rules->before)
    sf_put_whole_after(output, ",\"before\":", rules->before);
  if (rules->after)
    sf_put_whole_after(output, ",\"after\":", rules->after);
  if (rules->same_machine != SF_UNTIED)
    sf_put_string_member(output, "sameMachine", model->same_machine_names[rules->same_machine]);
  if (rules->all_or_none != SF_UNTIED)
    sf_put_string_member(output, "allOrNone", model->all_or_none_names[rules->all_or_none]);
  put_place(page, "startPlace", rules->start_place);
  put_place(page, "endPlace", rules->end_place);
  if (choice && sf_meetings_of(model, job) > 1)
    put_meetings(page, job, choice);
  sf_put_char(output, '}');
}

void sf_put_job_rules(const sf_page_rules *page) {
  const slotfit_model *model = page->result->model;
  if (!model->job_rules)
    return;
  sf_put(page->output, ",\"rules\":[");
  for (int32_t job = 0; job < model->job_count && !page->output->failed; job++)
    put_job(page, job);
  sf_put_char(page->output, ']');
}
