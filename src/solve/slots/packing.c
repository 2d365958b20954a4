#include "solve/slots/packing.h"

typedef struct {
  const sf_slots *slots;
  const sf_problem *problem;
  const int32_t *plan;
  sf_window window;
  sf_slot_range *kept; /* the slots of each pool that become rows */
  int32_t *first_row;  /* of each pool */
  sf_packing *packing;
} builder;

static sf_slot_range job_span(const sf_problem *problem, int32_t job) {
  sf_slot_range span = {INT32_MAX, 0};
  for (int32_t o = problem->first_option[job]; o < problem->first_option[job + 1]; o++) {
    span.first = SF_MIN(span.first, problem->options[o].start);
    span.end = SF_MAX(span.end, problem->options[o].end);
  }
  return span;
}

/* Returns the number of picks that the jobs could have. */
static int32_t find_jobs(builder *b, sf_slot_range *reach) {
  sf_packing *packing = b->packing;
  int32_t picks = 0;
  for (int32_t j = 0; j < b->problem->job_count; j++) {
    const sf_slot_range span = job_span(b->problem, j);
    if (span.first >= b->window.end || span.end <= b->window.start)
      continue;
    packing->job_origin[packing->job_count++] = j;
    picks += b->problem->first_option[j + 1] - b->problem->first_option[j] + 1;
    if (b->window.fixed_edge)
      *reach = (sf_slot_range){SF_MIN(reach->first, span.first), SF_MAX(reach->end, span.end)};
  }
  return picks;
}

static void find_rows(builder *b, sf_slot_range reach) {
  const sf_slots *slots = b->slots;
  for (int32_t pool = 0; pool < b->problem->pool_count; pool++) {
    int32_t slot = slots->first_slot[pool];
    while (slot < slots->first_slot[pool + 1] && slots->time[slot] < reach.first)
      slot++;
    b->kept[pool].first = slot;
    b->first_row[pool] = b->packing->row_count;
    for (; slot < slots->first_slot[pool + 1] && slots->time[slot] < reach.end; slot++)
      b->packing->slot_of_row[b->packing->row_count++] = slot;
    b->kept[pool].end = slot;
  }
}

static sf_wide loss_of(const builder *b, int32_t job, int32_t option) {
  if (b->window.counted_before > 0 && job_span(b->problem, job).first < b->window.counted_before)
    return 0;
  return b->slots->profit[job] - sf_option_profit(b->slots, option);
}

static sf_pick make_pick(const builder *b, int32_t option, sf_wide loss) {
  sf_pick pick = {.option = option, .worth = -loss};
  if (option == SF_LEFT_OUT)
    return pick;
  const int32_t pool = b->problem->options[option].pool;
  const int32_t first = SF_MAX(b->kept[pool].first, b->slots->range[option].first);
  const int32_t end = SF_MIN(b->kept[pool].end, b->slots->range[option].end);
  if (first < end) {
    const int32_t offset = b->first_row[pool] - b->kept[pool].first;
    pick.rows = (sf_slot_range){first + offset, end + offset};
    pick.worth += b->slots->rent_before[end] - b->slots->rent_before[first];
  }
  return pick;
}

/* Each row's room is what the plan leaves idle there, and what the window's own jobs take. */
static void measure_plan(const builder *b, const int32_t *load) {
  sf_packing *packing = b->packing;
  for (int32_t row = 0; row < packing->row_count; row++) {
    const int32_t slot = packing->slot_of_row[row];
    packing->room[row] = b->slots->copies[slot] - load[slot];
    packing->planned_loss += packing->room[row] * b->slots->rent[slot];
  }
  for (int32_t i = 0; i < packing->job_count; i++) {
    const int32_t job = packing->job_origin[i];
    packing->complete &= b->plan[job] != SF_LEFT_OUT || !b->problem->required[job];
    packing->planned_loss += loss_of(b, job, b->plan[job]);
    const sf_slot_range rows = make_pick(b, b->plan[job], 0).rows;
    for (int32_t row = rows.first; row < rows.end; row++)
      packing->room[row]++;
  }
  for (int32_t row = 0; row < packing->row_count; row++)
    packing->ceiling += packing->room[row] * b->slots->rent[packing->slot_of_row[row]];
}

static void add_picks(const builder *b, int32_t index, sf_wide allowed) {
  sf_packing *packing = b->packing;
  const int32_t job = packing->job_origin[index];
  const int32_t end = b->problem->first_option[job + 1];
  for (int32_t o = b->problem->first_option[job]; o < end + !b->problem->required[job]; o++) {
    const int32_t option = o < end ? o : SF_LEFT_OUT;
    const sf_wide loss = loss_of(b, job, option);
    if (option == b->plan[job] || !b->window.reduce || loss <= allowed) {
      packing->picks[packing->pick_count] = make_pick(b, option, loss);
      packing->picks[packing->pick_count++].planned = option == b->plan[job];
    }
  }
}

/* A job whose only pick is the plan's leaves the program, and takes its room with it. */
static void add_jobs(const builder *b) {
  sf_packing *packing = b->packing;
  const sf_wide allowed = SF_MAX(
      0, packing->complete ? SF_MIN(b->window.allowed, packing->planned_loss) : b->window.allowed);
  int32_t count = 0;
  for (int32_t i = 0; i < packing->job_count; i++) {
    packing->job_origin[count] = packing->job_origin[i];
    add_picks(b, count, allowed);
    const sf_pick *first = &packing->picks[packing->first_pick[count]];
    if (packing->pick_count > packing->first_pick[count] + 1 || !first->planned) {
      packing->first_pick[++count] = packing->pick_count;
      continue;
    }
    for (int32_t row = first->rows.first; row < first->rows.end; row++)
      packing->room[row]--;
    packing->ceiling -= first->worth;
    packing->pick_count--;
  }
  packing->job_count = count;
}

bool sf_packing_new(const sf_slots *slots, const int32_t *plan, const int32_t *load,
                    sf_window window, sf_arena *arena, sf_packing *packing) {
  const sf_problem *problem = slots->tracks->problem;
  *packing = (sf_packing){.slots = slots, .complete = true};
  builder b = {
      .slots = slots, .problem = problem, .plan = plan, .window = window, .packing = packing};
  b.kept = SF_NEW_RAW(arena, sf_slot_range, problem->pool_count);
  b.first_row = SF_NEW_RAW(arena, int32_t, problem->pool_count);
  packing->job_origin = SF_NEW_RAW(arena, int32_t, problem->job_count);
  packing->slot_of_row = SF_NEW_RAW(arena, int32_t, slots->count);
  if (arena->failed)
    return false;
  sf_slot_range reach = {window.start, window.end};
  packing->picks = SF_NEW_RAW(arena, sf_pick, find_jobs(&b, &reach));
  find_rows(&b, reach);
  packing->first_pick = SF_NEW(arena, int32_t, packing->job_count + 1);
  packing->room = SF_NEW_RAW(arena, int32_t, packing->row_count);
  if (arena->failed)
    return false;
  measure_plan(&b, load);
  add_jobs(&b);
  return true;
}
