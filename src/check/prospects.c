#include "check/prospects.h"

/* Each unit that is kept is compared with those before it, so a huge group is not followed through.
 */
enum { MOST_PENDING_STAYS = 4000 };

typedef struct {
  const slotfit_result *result;
  const slotfit_model *model;
  const int32_t *kind_ends;
  const sf_holders *holders;
  sf_prospects *found;
  sf_arena *arena;
  sf_trial trial;
  sf_load *loads, *added; /* of each machine: in the schedule, and from the group in hand */
  int32_t room_count;
  int64_t room_capacity;
} prospector;

static int32_t next_in_group(const prospector *p, int32_t job) {
  return sf_group_link(&p->found->ties, job).next;
}

static bool leads_unit(const prospector *p, int32_t job) {
  return sf_unit_link(&p->found->ties, job).first == job;
}

static bool finds_stuck(const prospector *p, int32_t group, bool homeless, sf_prospect *prospect) {
  for (int32_t job = group; job >= 0; job = next_in_group(p, job))
    if (sf_is_stuck(p->model, p->holders, job) && homeless == (p->holders[job].count == 0)) {
      *prospect = (sf_prospect){.kind = SF_PROSPECT_STUCK, .job = job};
      return true;
    }
  return false;
}

static bool finds_no_room(prospector *p, int32_t group, sf_trial_mode mode, sf_prospect *prospect) {
  for (int32_t job = group; job >= 0; job = next_in_group(p, job)) {
    sf_room room;
    if (!leads_unit(p, job) || sf_find_room(&p->trial, p->kind_ends, job, mode, NULL, &room))
      continue;
    if (SF_RESERVE(p->arena, p->found->rooms, p->room_capacity, p->room_count + 1)) {
      *prospect = (sf_prospect){.kind = SF_PROSPECT_NO_ROOM, .job = job, .room = p->room_count};
      p->found->rooms[p->room_count++] = room;
    }
    return true;
  }
  return false;
}

/* Each unit takes the first machines that have room. */
static bool keep_group(prospector *p, int32_t group) {
  sf_room room;
  for (int32_t job = group; job >= 0; job = next_in_group(p, job))
    if (leads_unit(p, job) &&
        (p->trial.pending_count > MOST_PENDING_STAYS ||
         !sf_find_room(&p->trial, p->kind_ends, job, SF_TRY_AND_KEEP, p->found->would, &room)))
      return false;
  return true;
}

/* Spares most jobs that fit a walk over all the machines. */
static bool keep_on_vacancy(prospector *p, int32_t job) {
  sf_breach obstacle;
  const int32_t machine = p->holders[job].vacancy - 1;
  p->found->would[job] = machine;
  return machine >= 0 && next_in_group(p, job) < 0 && sf_seats_of(p->model, job) == 1 &&
         sf_try_unit(&p->trial, job, machine, SF_TRY_AND_KEEP, &obstacle);
}

/* How the totals would change with the group that is kept. */
static sf_totals change_of(prospector *p, int32_t group) {
  const slotfit_model *model = p->model;
  sf_totals change = {0};
  for (int32_t job = group; job >= 0; job = next_in_group(p, job)) {
    sf_add_job_totals(model, p->found->would, job, p->added, &change);
    change.moves -=
        model->jobs[job].current.count > 0 && !sf_job_has_moved(model, p->found->would, job);
  }
  sf_wide travel = 0;
  for (int32_t at = 0; at < p->trial.pending_count; at++) {
    const int32_t machine = p->trial.pending[at].machine;
    if (!p->added[machine].used)
      continue;
    const sf_wide time = p->added[machine].time;
    change.cost += p->loads[machine].used ? 0 : model->machines[machine].cost;
    change.time = sf_capped(change.time + time);
    change.balance = sf_capped(
        SF_MAX(change.balance, p->loads[machine].time + time - p->result->totals.balance));
    travel += sf_trial_travel(&p->trial, machine);
    p->added[machine] = (sf_load){0};
  }
  change.travel = sf_capped(travel);
  return change;
}

static sf_prospect weigh(prospector *p, int32_t group) {
  const sf_objectives *list = &p->result->objectives;
  const sf_totals change = change_of(p, group);
  for (int32_t index = 0; index < list->count; index++) {
    const int64_t step = sf_objective_total(&change, list->items[index]);
    if (step != 0)
      return (sf_prospect){.kind = (step > 0) == sf_is_maximised(list->items[index])
                                       ? SF_PROSPECT_BETTER
                                       : SF_PROSPECT_WORSE,
                           .objective = list->items[index]};
  }
  return (sf_prospect){.kind = SF_PROSPECT_SAME};
}

/* What no schedule could cure is looked for first. */
static sf_prospect prospect_of(prospector *p, int32_t group) {
  sf_prospect prospect = {.kind = SF_PROSPECT_APART};
  if (keep_on_vacancy(p, group) ||
      (!finds_stuck(p, group, true, &prospect) &&
       !finds_no_room(p, group, SF_TRY_ALONE, &prospect) &&
       !finds_stuck(p, group, false, &prospect) &&
       !finds_no_room(p, group, SF_TRY_BESIDE, &prospect) && keep_group(p, group)))
    prospect = weigh(p, group);
  sf_trial_undo(&p->trial, 0);
  return prospect;
}

static bool start(prospector *p, const sf_lanes *lanes, sf_arena *scratch) {
  const slotfit_model *model = p->model;
  const int32_t *schedule = p->result->schedule;
  p->found->of_group = SF_NEW_RAW(p->arena, sf_prospect, model->job_count);
  p->found->would = SF_NEW_RAW(p->arena, int32_t, model->seat_count);
  p->loads = SF_NEW(scratch, sf_load, model->machine_count);
  p->added = SF_NEW(scratch, sf_load, model->machine_count);
  if (p->arena->failed || scratch->failed)
    return false;
  sf_totals totals = {0};
  for (int32_t job = 0; job < model->job_count; job++)
    if (schedule[job] != SLOTFIT_NO_MACHINE)
      sf_add_job_totals(model, schedule, job, p->loads, &totals);
  return sf_trial_start(model, schedule, lanes, &p->found->ties, scratch, &p->trial);
}

/* Under rules they go in order of time, so that a machine's refusal of one holds for the next. */
static bool judge_groups(prospector *p, sf_arena *scratch) {
  const slotfit_model *model = p->model;
  const int64_t left_out = model->job_count - p->result->totals.placed;
  sf_keyed *order = SF_NEW_RAW(scratch, sf_keyed, 2 * left_out);
  int32_t count = 0;
  if (!order)
    return false;
  for (int32_t job = 0; job < model->job_count; job++) {
    if (p->result->schedule[job] != SLOTFIT_NO_MACHINE ||
        sf_group_link(&p->found->ties, job).first != job)
      continue;
    if (model->rules || p->holders[job].vacancy)
      order[count++] = (sf_keyed){model->rows[model->jobs[job].row].end, job};
    else
      p->found->of_group[job] = (sf_prospect){.kind = SF_PROSPECT_STUCK, .job = job};
  }
  if (model->rules)
    sf_sort_keyed(order, order + count, count);
  for (int32_t at = 0; at < count && !p->arena->failed && !scratch->failed; at++)
    p->found->of_group[order[at].item] = prospect_of(p, order[at].item);
  return !p->arena->failed && !scratch->failed;
}

bool sf_find_prospects(const slotfit_result *result, const sf_lanes *lanes,
                       const int32_t *kind_ends, const sf_holders *holders, sf_arena *arena,
                       sf_prospects *prospects) {
  const slotfit_model *model = result->model;
  *prospects = (sf_prospects){0};
  bool needed = model->rules != 0;
  for (int32_t job = 0; job < model->job_count && !needed; job++)
    needed = holders[job].vacancy;
  if (!needed)
    return true;
  prospector p = {result, model, kind_ends, holders, prospects, .arena = arena};
  sf_arena scratch = {0};
  const bool found = sf_link_labels(model, arena, &prospects->ties) && start(&p, lanes, &scratch) &&
                     judge_groups(&p, &scratch);
  sf_arena_free(&scratch);
  return found;
}
