#include "solve/presolve/compile.h"

#include "base/sort.h"
#include "base/system/pages.h"
#include "model/limits.h"
#include "solve/presolve/identical.h"

typedef struct {
  const slotfit_model *model;
  sf_compiled *out;
  const int32_t *pools_before;
  const sf_worth *worth;
  bool has_seat_worth; /* times or sizes count, or weights may be negative */
  sf_budget *budget;
  sf_arena *arena, scratch;
  bool mirrored;
  int64_t *starts; /* the distinct starts of all choices, ascending; a time becomes its rank here */
  int32_t start_count;
  int32_t last_rank;
  int32_t private_slots;
  int64_t option_capacity;
} compiler;

/* The dynamic programme is quickest when a job starts at one time on every machine. Jobs on
 * unrelated machines share their ends instead, so time is then reversed. Returns how many starts
 * there are, without plain repeats. */
static int64_t orient(compiler *c) {
  const slotfit_model *model = c->model;
  int64_t starts = 0, ends = 0;
  for (int32_t j = 0; j < model->job_count; j++) {
    const sf_choice *choices = model->choices + model->jobs[j].first_choice;
    for (int32_t i = 1; i < model->jobs[j].choice_count; i++) {
      starts += choices[i].start != choices[i - 1].start;
      ends += choices[i].row != choices[i - 1].row &&
              model->rows[choices[i].row].end != model->rows[choices[i - 1].row].end;
    }
  }
  c->mirrored = starts > ends;
  return model->job_count + SF_MIN(starts, ends);
}

static sf_span oriented_span(const compiler *c, int32_t job, const sf_choice *choice) {
  const sf_span span = sf_with_own_buffers(c->model, job, sf_choice_span(c->model, choice));
  return c->mirrored ? (sf_span){-span.end, -span.start} : span;
}

static void list_starts(const compiler *c, int64_t count, sf_keyed *entries) {
  const slotfit_model *model = c->model;
  for (int32_t j = 0; j < model->job_count; j++) {
    const sf_job *job = &model->jobs[j];
    const sf_choice *choices = model->choices + job->first_choice;
    *entries++ = (sf_keyed){job->choice_count > 0 ? oriented_span(c, j, choices).start : 0, j};
    for (int32_t i = 1; count > model->job_count && i < job->choice_count; i++) {
      const int64_t start = oriented_span(c, j, &choices[i]).start;
      if (start != entries[-1].key)
        *entries++ = (sf_keyed){start, j};
    }
  }
}

static bool order_by_start(compiler *c) {
  const int64_t count = orient(c);
  sf_keyed *entries = SF_NEW_RAW(&c->scratch, sf_keyed, 2 * count);
  bool *listed = SF_NEW(&c->scratch, bool, c->model->job_count);
  c->starts = SF_NEW_RAW(&c->scratch, int64_t, count);
  if (c->scratch.failed)
    return false;
  list_starts(c, count, entries);
  sf_sort_keyed(entries, entries + count, count);
  int32_t job_count = 0;
  for (int64_t i = 0; i < count; i++) {
    if (i == 0 || entries[i].key != entries[i - 1].key)
      c->starts[c->start_count++] = entries[i].key;
    if (!listed[entries[i].item])
      c->out->job_origin[job_count++] = entries[i].item;
    listed[entries[i].item] = true;
  }
  sf_arena_release(&c->scratch, entries);
  return true;
}

/* The number of starts before `time`, searched outwards from `near`. */
static int32_t rank_of(const compiler *c, int64_t time, int32_t near) {
  int64_t low = near;
  int64_t high = near;
  for (int64_t stride = 1; low > 0 && c->starts[low - 1] >= time; stride *= 2)
    low = SF_MAX(0, low - stride);
  for (int64_t stride = 1; high < c->start_count && c->starts[high] < time; stride *= 2)
    high = SF_MIN(c->start_count, high + stride);
  while (low < high) {
    const int64_t middle = (low + high) / 2;
    if (c->starts[middle] < time)
      low = middle + 1;
    else
      high = middle;
  }
  return (int32_t)low;
}

/* The last interval that was ranked; a job's options mostly repeat it. */
typedef struct {
  sf_span span;
  int32_t start, end;
  bool has_slot;
} ranked_span;

static void rank_span(compiler *c, sf_span span, int64_t buffer, ranked_span *last,
                      sf_option *option) {
  if (span.start == span.end) {
    /* A job of length zero overlaps nothing, so it gets a slot of its own past the horizon. */
    c->private_slots += !last->has_slot;
    last->has_slot = true;
    option->end = c->start_count + c->private_slots;
    option->start = option->end - 1;
    return;
  }
  span.end += buffer;
  if (span.start != last->span.start || span.end != last->span.end) {
    last->span = span;
    last->start = c->last_rank = rank_of(c, span.start, c->last_rank);
    last->end = rank_of(c, span.end, SF_MAX(last->start, last->end));
  }
  option->start = last->start;
  option->end = last->end;
}

static bool add_choice(compiler *c, int32_t job, const sf_choice *choice, sf_wide extra,
                       ranked_span *last) {
  sf_compiled *out = c->out;
  sf_problem *problem = &out->problem;
  const sf_pools *pools = &out->pools;

  const int32_t first = c->pools_before[choice->machines.first];
  const int32_t end = c->pools_before[choice->machines.first + choice->machines.count];
  const int64_t room = (int64_t)problem->option_count + end - first;
  if (room > SF_MAX_OPTIONS) {
    sf_run_stop(c->budget->run, SF_ENDED_BY_MEMORY);
    return false;
  }
  if (!SF_RESERVE(c->arena, problem->options, c->option_capacity, room))
    return false;
  const int32_t origin = out->job_origin[job];
  const sf_span span = oriented_span(c, origin, choice);
  const sf_wide anywhere = sf_worth_of(c->worth, SF_WEIGHT, choice->weight) + extra;
  for (int32_t pool = first; pool < end; pool++) {
    const int32_t machine = pools->members[pools->first_member[pool]];
    if (sf_model_fit(c->model, origin, choice, machine) != SF_FITS)
      continue;
    const sf_wide weight =
        anywhere + (c->has_seat_worth ? sf_seat_worth(c->worth, origin, choice, machine) : 0);
    if (weight < 0) /* the job is optional, and better left out */
      continue;
    sf_option *option = &problem->options[problem->option_count++];
    *option = (sf_option){.job = job, .pool = pool, .weight = weight};
    rank_span(c, span, c->model->machines[machine].buffer, last, option);
  }
  return true;
}

/* Jobs are visited in order of time, not of memory. Each record is fetched a turn before it is used
 * to find the next. */
static void prefetch_jobs(const slotfit_model *model, const int32_t *coming, int32_t count) {
  enum { NEAR = 6, FAR = 12 };
  if (count <= FAR)
    return;
  __builtin_prefetch(&model->jobs[coming[FAR]]);
  const sf_job *job = &model->jobs[coming[NEAR]];
  __builtin_prefetch(model->rows + job->row);
  for (int32_t i = 0; i < SF_MIN(job->choice_count, 8); i += 2)
    __builtin_prefetch(model->choices + job->first_choice + i);
}

/* The most that a negative weight of this job could take; only a required job has one. */
static int64_t debt_of(const slotfit_model *model, int32_t job) {
  const sf_job *own = &model->jobs[job];
  int64_t lightest = 0;
  for (int32_t c = 0; own->required && c < own->choice_count; c++)
    lightest = SF_MIN(lightest, model->choices[own->first_choice + c].weight);
  return -lightest;
}

sf_wide sf_weight_shift(const sf_worth *worth, int32_t job) {
  const slotfit_model *model = worth->model;
  if (!model->jobs[job].required && !sf_requires_all(worth->ranking->objectives))
    return 0;
  return sf_most_spare(model, worth->ranking, job) * worth->units[SF_SPARE] +
         sf_worth_of(worth, SF_WEIGHT, debt_of(model, job));
}

/* In the relaxation, the seats that are dropped earn the most time that they could. */
static sf_wide dropped_seats(const compiler *c, int32_t job) {
  const int32_t dropped = sf_seats_of(c->model, job) - 1;
  if (dropped == 0 || c->worth->units[SF_TIME] == 0)
    return 0;
  return dropped * sf_worth_of(c->worth, SF_TIME, (int64_t)sf_longest_time(c->model, job));
}

static bool add_jobs(compiler *c) {
  const slotfit_model *model = c->model;
  const bool all_required = sf_requires_all(c->worth->ranking->objectives);
  sf_problem *problem = &c->out->problem;
  for (int32_t j = 0; j < model->job_count; j++) {
    prefetch_jobs(model, c->out->job_origin + j, model->job_count - j);
    const sf_job *job = &model->jobs[c->out->job_origin[j]];
    ranked_span last = {0};
    sf_wide extra = 0;
    if (c->has_seat_worth) {
      extra = sf_weight_shift(c->worth, c->out->job_origin[j]);
      c->out->offset -= extra;
      extra += dropped_seats(c, c->out->job_origin[j]);
    }
    for (int32_t i = 0; i < job->choice_count; i++)
      if (!add_choice(c, j, &model->choices[job->first_choice + i], extra, &last))
        return false;
    problem->required[j] = all_required || job->required;
    problem->first_option[j + 1] = problem->option_count;
    if (!sf_spend(c->budget,
                  100 + 20 * (int64_t)(problem->option_count - problem->first_option[j])))
      return false;
  }
  problem->horizon = c->start_count + c->private_slots;
  return true;
}

static bool describe_pools(const sf_worth *worth, sf_arena *arena, sf_compiled *compiled) {
  const sf_pools *pools = &compiled->pools;
  int64_t *costs = SF_NEW_RAW(arena, int64_t, pools->count);
  for (int32_t pool = 0; costs && pool < pools->count; pool++) {
    compiled->problem.copies[pool] = pools->first_member[pool + 1] - pools->first_member[pool];
    costs[pool] = worth->model->machines[sf_member(pools, pool, 0)].cost /
                  worth->ranking->divisors[SF_MACHINES];
  }
  compiled->costs = (sf_costs){costs, worth->ranking->most[SF_MACHINES], worth->units[SF_MACHINES]};
  return costs != NULL;
}

const int32_t *sf_start_problem(const sf_worth *worth, sf_distinctions apart, int32_t job_count,
                                sf_arena *arena, sf_compiled *compiled) {
  apart.costs = worth->units[SF_MACHINES] > 0;
  const int32_t *pools_before = sf_pools_build(worth->model, apart, arena, &compiled->pools);
  const int32_t pools = compiled->pools.count;
  compiled->problem = (sf_problem){.job_count = job_count,
                                   .pool_count = pools,
                                   .copies = SF_NEW_RAW(arena, int32_t, pools),
                                   .required = SF_NEW_RAW(arena, bool, job_count),
                                   .first_option = SF_NEW(arena, int32_t, job_count + 1),
                                   .costs = apart.costs ? &compiled->costs : NULL};
  return !arena->failed && describe_pools(worth, arena, compiled) ? pools_before : NULL;
}

/* Lists of machines may set apart some that turn out to offer the same. */
bool sf_merge_alike(const sf_worth *worth, sf_arena *arena, sf_compiled *compiled) {
  const sf_problem original = compiled->problem;
  sf_pools *pools = &compiled->pools;
  sf_merged merged;
  if (!sf_merge_pools(&original, arena, &merged))
    return false;
  compiled->problem = merged.problem;
  pools->count = merged.problem.pool_count;
  for (int32_t machine = 0; merged.pool_of && machine < worth->model->machine_count; machine++)
    pools->pool_of[machine] = merged.pool_of[pools->pool_of[machine]];
  sf_pools_regroup(pools, worth->model->machine_count);
  if (merged.pool_of)
    sf_arena_release(arena, original.options);
  return describe_pools(worth, arena, compiled);
}

static bool add_homes(const compiler *c, sf_wide reward) {
  const slotfit_model *model = c->model;
  const int32_t *pool_of = c->out->pools.pool_of;
  sf_range *of_job = SF_NEW_RAW(c->arena, sf_range, model->job_count);
  int32_t *run_end = SF_NEW_RAW(c->arena, int32_t, model->machine_count);
  if (c->arena->failed)
    return false;
  for (int32_t j = 0; j < model->job_count; j++) {
    const sf_range current = model->jobs[c->out->job_origin[j]].current;
    of_job[j] = current.count > 0 ? current : (sf_range){0};
  }
  for (int32_t m = model->machine_count - 1; m >= 0; m--)
    run_end[m] =
        m + 1 < model->machine_count && pool_of[m + 1] == pool_of[m] ? run_end[m + 1] : m + 1;
  c->out->homes = (sf_homes){&c->out->pools, of_job, run_end, reward};
  c->out->problem.homes = reward > 0 ? &c->out->homes : NULL;
  return true;
}

bool sf_compile(const sf_worth *worth, sf_budget *budget, sf_arena *arena, sf_compiled *compiled) {
  const slotfit_model *model = worth->model;
  *compiled = (sf_compiled){.offset = sf_starting_worth(worth)};
  compiler c = {.model = model,
                .out = compiled,
                .pools_before = sf_start_problem(worth, (sf_distinctions){0}, model->job_count,
                                                 arena, compiled),
                .worth = worth,
                .has_seat_worth = worth->units[SF_TIME] > 0 || worth->units[SF_SPARE] > 0 ||
                                  worth->ranking->debt > 0,
                .budget = budget,
                .arena = arena,
                .scratch = sf_budget_arena(budget),
                .option_capacity = model->choice_count};
  compiled->job_origin = SF_NEW_RAW(arena, int32_t, model->job_count);
  compiled->machines = SF_NEW_RAW(arena, int32_t, model->job_count);
  compiled->problem.options = SF_NEW_RAW(arena, sf_option, c.option_capacity);
  if (arena->failed)
    return false;
  enum { MOST_PREFAULTED = 1 << 17 }; /* more get huge pages */
  sf_prefault_pages(compiled->problem.options,
                    (size_t)SF_MIN(c.option_capacity, MOST_PREFAULTED) * sizeof(sf_option));
  const bool done = order_by_start(&c) && add_jobs(&c) && sf_merge_alike(worth, arena, compiled);
  sf_arena_free(&c.scratch);
  return done && (!model->has_current || add_homes(&c, worth->units[SF_MOVES]));
}
