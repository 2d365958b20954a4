#include "support/stated.h"

#include "base/decimal.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

static void put_places(FILE *out, const slotfit_model *model, int32_t start, int32_t end) {
  if (start || end)
    fprintf(out, " >%s>%s", model->travel.place_names[start], model->travel.place_names[end]);
}

static void put_job(FILE *out, const slotfit_model *model, int32_t job) {
  const sf_job_rules *rules = sf_rules_of_job(model, job);
  if (rules->before || rules->after)
    fprintf(out, " -%" PRId64 " +%" PRId64, rules->before, rules->after);
  if (rules->same_machine)
    fprintf(out, " same:%s", model->same_machine_names[rules->same_machine]);
  if (rules->all_or_none)
    fprintf(out, " all:%s", model->all_or_none_names[rules->all_or_none]);
  if (rules->extra_seats)
    fprintf(out, " x%d", sf_seats_of(model, job));
  for (int32_t machine = 0, count = 0; machine < model->machine_count; machine++)
    if (sf_is_current(model, job, machine))
      fprintf(out, "%s@%s", count++ ? "" : " ", model->machines[machine].name);
  put_places(out, model, rules->start_place, rules->end_place);
  for (int32_t index = 1; index < rules->shift_count; index++)
    fprintf(out, "%s+%" PRId64, index == 1 ? " meets" : "", rules->shifts[index].start);
}

static void put_machine(FILE *out, const slotfit_model *model, int32_t machine) {
  static const char *const kinds[] = {"jobs", "time", "span"}, *const periods[] = {"", "/day",
                                                                                   "/week"};
  const sf_machine_rules *rules = sf_rules_of_machine(model, machine);
  for (int32_t other = 0, count = 0; other < model->machine_count; other++)
    if (other != machine && sf_set_holds(rules->blocks, other))
      fprintf(out, "%s%s", count++ ? "," : " blocks ", model->machines[other].name);
  for (int32_t at = 0; at < rules->limit_count; at++)
    fprintf(out, " %s%s<=%" PRId64, kinds[rules->limits[at].kind],
            periods[rules->limits[at].period], rules->limits[at].most);
  put_places(out, model, rules->start_place, rules->end_place);
}

static void put_trips(FILE *out, const sf_travel *travel) {
  for (int32_t from = 1; from < travel->place_count; from++)
    for (int32_t to = 1; to < travel->place_count; to++) {
      const sf_trip *trip = sf_find_trip(travel, from, to);
      const bool is_implied = from == to ? trip && !trip->time && !trip->cost : !trip;
      if (is_implied)
        continue;
      fprintf(out, "; %s>%s ", travel->place_names[from], travel->place_names[to]);
      if (trip)
        fprintf(out, "%" PRId64 "$%s", trip->time,
                SF_DECIMAL_TEXT(trip->cost, travel->cost_places));
      else
        fputs("no", out);
    }
}

void expect_stated(const slotfit_model *model, const char *expected) {
  char text[2048] = "";
  FILE *out = fmemopen(text, sizeof text, "w");
  assert_non_null(out);
  for (int32_t at = 0; at < model->job_count + model->machine_count; at++) {
    const int32_t machine = at - model->job_count;
    char rules[256] = "";
    FILE *part = fmemopen(rules, sizeof rules, "w");
    assert_non_null(part);
    (machine < 0 ? put_job : put_machine)(part, model, machine < 0 ? at : machine);
    fclose(part);
    if (*rules)
      fprintf(out, "; %s%s", machine < 0 ? model->jobs[at].name : model->machines[machine].name,
              rules);
  }
  put_trips(out, &model->travel);
  fclose(out);
  assert_string_equal(text + (*text ? strlen("; ") : 0), expected);
}

void expect_rules(reading input, const char *expected) {
  slotfit_model *model = read_model(input);
  expect_stated(model, expected);
  slotfit_model_free(model);
}
