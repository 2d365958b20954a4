#include "solve/ties/units.h"

#include "base/groups.h"
#include "base/numbers.h"
#include "base/sort.h"

/* `first` has the first job of each label so far, plus 1. */
static void join_label(int32_t *leader, int32_t *first, int32_t label, int32_t job) {
  if (label != SF_UNTIED && first[label])
    sf_groups_join(leader, first[label] - 1, job);
  first[label] = job + 1;
}

static void sort_by(sf_keyed *order, int32_t count, int32_t *leader) {
  for (int32_t at = 0; at < count; at++)
    order[at].key = sf_group_of(leader, order[at].item);
  sf_sort_keyed(order, order + count, count);
}

/* The model's jobs with each unit together, and each party, by its first job's start. */
static void order_jobs(const slotfit_model *model, int32_t *unit, int32_t *party, sf_keyed *order) {
  const int32_t count = model->job_count;
  for (int32_t j = 0; j < count; j++)
    order[j].item = j;
  sort_by(order, count, unit);
  sort_by(order, count, party);
  for (int32_t at = 0; at < count; at++) {
    const sf_job *first = &model->jobs[sf_group_of(party, order[at].item)];
    order[at].key = first->choice_count > 0 ? model->choices[first->first_choice].start : 0;
  }
  sf_sort_keyed(order, order + count, count);
}

static void add_unit(const slotfit_model *model, sf_range members, sf_units *units) {
  const int32_t seats = sf_seats_of(model, units->members[members.first]);
  bool is_sound = seats <= model->machine_count;
  for (int32_t at = members.first; at < members.first + members.count; at++)
    is_sound &= sf_seats_of(model, units->members[at]) == seats;
  for (int32_t seat = 0; seat < (is_sound ? seats : 1); seat++)
    units->jobs[units->count++] = (sf_unit_seat){members, seat, is_sound ? seats : 1, is_sound};
}

static void list_units(const slotfit_model *model, int32_t *unit, int32_t *party, sf_units *units) {
  const int32_t *members = units->members;
  for (int32_t first = 0, end = 1, party_first = 0; end <= model->job_count; end++) {
    const bool is_last = end == model->job_count;
    if (!is_last && sf_group_of(unit, members[end]) == sf_group_of(unit, members[first]))
      continue;
    add_unit(model, (sf_range){first, end - first}, units);
    if (is_last || sf_group_of(party, members[end]) != sf_group_of(party, members[first])) {
      for (int32_t j = party_first; j < units->count; j++)
        units->party[j] = (sf_range){party_first, units->count - party_first};
      party_first = units->count;
    }
    first = end;
  }
}

bool sf_find_units(const slotfit_model *model, sf_arena *arena, sf_units *units) {
  const int32_t count = model->job_count;
  sf_arena scratch = {.memory = arena->memory};
  int32_t *unit = sf_groups_new(&scratch, count), *party = sf_groups_new(&scratch, count);
  int32_t *on_machine = SF_NEW(&scratch, int32_t, model->same_machine_count + 1);
  int32_t *in_party = SF_NEW(&scratch, int32_t, model->all_or_none_count + 1);
  sf_keyed *order = SF_NEW_RAW(&scratch, sf_keyed, 2 * (int64_t)count);
  *units = (sf_units){.jobs = SF_NEW_RAW(arena, sf_unit_seat, model->seat_count),
                      .party = SF_NEW_RAW(arena, sf_range, model->seat_count),
                      .members = SF_NEW_RAW(arena, int32_t, count)};
  arena->failed |= scratch.failed;
  if (!arena->failed) {
    for (int32_t j = 0; j < count; j++) {
      join_label(unit, on_machine, sf_rules_of_job(model, j)->same_machine, j);
      sf_groups_join(party, sf_group_of(unit, j), j);
      join_label(party, in_party, sf_rules_of_job(model, j)->all_or_none, j);
    }
    order_jobs(model, unit, party, order);
    for (int32_t at = 0; at < count; at++)
      units->members[at] = order[at].item;
    list_units(model, unit, party, units);
  }
  sf_arena_free(&scratch);
  return !arena->failed;
}
