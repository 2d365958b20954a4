/* Jobs that must share their machines form a unit. A unit that keeps its machines from its first
 * hold to its last is an interval, so the peak overlap of the units is enough. Under travel a unit
 * may be unable to follow any other, and each gets machines of its own. */
#include "read/enough.h"

#include "base/numbers.h"
#include "base/sort.h"
#include "model/draft_rules.h"
#include "model/limits.h"

#include <inttypes.h>

typedef struct {
  sf_keyed *starts, *ends; /* of each unit; the item is its number of machines */
  int32_t count;
} unit_list;

static sf_span reach_of(const sf_reader *reader, const sf_choice *choice) {
  const slotfit_model *model = reader->draft.model;
  const int32_t job = reader->draft.row_jobs[choice->row];
  const sf_job_rules *rules = sf_rules_of_job(model, job);
  const sf_span first = sf_choice_span(model, choice);
  sf_span reach = {first.start - rules->before, first.end + sf_last_shift(rules) + rules->after};
  reach.end += reach.start < reach.end ? reader->buffer : 0;
  return reach;
}

/* `unit_of` has a zero for each label, and gets its unit from 1. */
static void list_units(const sf_reader *reader, int32_t *unit_of, unit_list *units) {
  const slotfit_model *model = reader->draft.model;
  for (const sf_choice *at = model->choices; at < model->choices + model->choice_count; at++) {
    const sf_job_rules *rules = sf_rules_of_job(model, reader->draft.row_jobs[at->row]);
    const sf_span reach = reach_of(reader, at);
    int32_t *unit = &unit_of[rules->same_machine];
    if (*unit == 0 || rules->same_machine == SF_UNTIED) {
      units->starts[units->count] = (sf_keyed){reach.start, 0};
      units->ends[units->count] = (sf_keyed){reach.end, 0};
      *unit = ++units->count;
    }
    sf_keyed *start = &units->starts[*unit - 1];
    sf_keyed *end = &units->ends[*unit - 1];
    const int32_t seats = SF_MAX(start->item, 1 + rules->extra_seats);
    *start = (sf_keyed){SF_MIN(start->key, reach.start), seats};
    *end = (sf_keyed){SF_MAX(end->key, reach.end), seats};
  }
}

static int64_t peak_of(const unit_list *units, bool all_at_once) {
  int64_t peak = 1;
  int64_t busy = 0;
  for (int32_t started = 0, ended = 0; started < units->count; started++) {
    const sf_keyed start = units->starts[started];
    while (!all_at_once && ended < units->count && units->ends[ended].key <= start.key)
      busy -= units->ends[ended++].item;
    busy += start.item;
    peak = SF_MAX(peak, SF_MAX(busy, start.item)); /* a unit of length zero ends first */
  }
  return peak;
}

slotfit_code sf_make_enough_machines(sf_reader *reader) {
  sf_draft *draft = &reader->draft;
  slotfit_model *model = draft->model;
  const int32_t most = model->choice_count;
  sf_keyed *keyed = SF_NEW_RAW(&draft->scratch, sf_keyed, 3 * (int64_t)most);
  int32_t *unit_of =
      SF_NEW(&draft->scratch, int32_t, draft->names[SF_SAME_MACHINE_NAMES].count + 1);
  if (!keyed || !unit_of)
    return sf_fail_memory(reader->error);
  unit_list units = {keyed, keyed + most, 0};
  list_units(reader, unit_of, &units);
  sf_sort_keyed(units.starts, units.ends + most, units.count);
  sf_sort_keyed(units.ends, units.ends + most, units.count);
  const int64_t peak = peak_of(&units, draft->travel_file != NULL);
  if (peak > SF_MAX_MACHINES)
    return sf_fail_at(
        reader->error, draft->file, 0, 0,
        "%" PRId64 " jobs %s, which passes the limit of %d machines; split the problem", peak,
        model->job_rules ? "may need a machine each" : "overlap", SF_MAX_MACHINES);
  for (int32_t at = 0; at < model->choice_count; at++)
    model->choices[at].machines.count = (int32_t)peak;
  model->open_ended = true;
  return sf_draft_make_machines(draft, (int32_t)peak, reader->buffer, "M", 1);
}
