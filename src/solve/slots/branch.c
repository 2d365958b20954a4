#include "solve/slots/branch.h"

#include <math.h>
#include <string.h>

/* At least `count` of a job's twins take their open pick of this rank, or else fewer do. */
typedef struct {
  int32_t job, rank, count;
  bool at_least;
} decision;

typedef struct {
  decision made;
  bool second;        /* the other side is done */
  int32_t trail_size; /* before the decision */
  sf_wide bound;      /* of the node where it was made */
} level;

typedef struct {
  const sf_packing *packing;
  sf_wide wanted, grain;
  sf_relaxation relaxation;
  bool *forbidden;
  sf_branch_result result;
  int32_t *best, *rounded, *load;
  int32_t *trail; /* the forbidden picks, in order */
  int32_t trail_size;
  level *levels;
  int32_t depth;
} brancher;

static void forbid(brancher *b, int32_t pick) {
  if (!b->forbidden[pick])
    b->trail[b->trail_size++] = pick;
  b->forbidden[pick] = true;
}

static bool has_choice(const brancher *b, int32_t job) {
  return sf_nth_open_pick(b->packing, b->forbidden, job, 1) < b->packing->first_pick[job + 1];
}

/* Twins are interchangeable, so it may as well be the first ones that take the pick. Those that
 * have it in the plan come first. */
static void decide(brancher *b, decision made) {
  const sf_twins *twins = &b->relaxation.twins;
  sf_find_twins(b->packing, b->forbidden, false, &b->relaxation.twins);
  int32_t *picks = b->rounded;
  for (int32_t j = made.job; j != SF_NO_TWIN; j = twins->next[j])
    picks[j] = sf_nth_open_pick(b->packing, b->forbidden, j, made.rank);
  int32_t place = 0;
  for (int planned = 1; planned >= 0; planned--)
    for (int32_t j = made.job; j != SF_NO_TWIN; j = twins->next[j]) {
      if (b->packing->picks[picks[j]].planned != planned)
        continue;
      place++;
      for (int32_t pick = b->packing->first_pick[j]; pick < b->packing->first_pick[j + 1]; pick++)
        if (made.at_least ? place <= made.count && pick != picks[j]
                          : place >= made.count && pick == picks[j])
          forbid(b, pick);
    }
}

/* Leaves in `load` each row's use by the rounded picks: of all jobs, or of those with no choice. */
static void add_up_load(brancher *b, bool only_decided) {
  const sf_packing *packing = b->packing;
  sf_relaxation_round(&b->relaxation, b->rounded);
  memset(b->load, 0, ((size_t)packing->row_count + 1) * sizeof *b->load);
  for (int32_t j = 0; j < packing->job_count; j++)
    if (!only_decided || !has_choice(b, j)) {
      b->load[packing->picks[b->rounded[j]].rows.first]++;
      b->load[packing->picks[b->rounded[j]].rows.end]--;
    }
  for (int32_t row = 0; row < packing->row_count; row++)
    b->load[row + 1] += b->load[row];
}

/* Keeps the rounded solution if it fits and is good enough. */
static void try_rounding(brancher *b) {
  const sf_packing *packing = b->packing;
  add_up_load(b, false);
  for (int32_t row = 0; row < packing->row_count; row++)
    if (b->load[row] > packing->room[row])
      return;
  sf_wide worth = 0;
  for (int32_t j = 0; j < packing->job_count; j++)
    worth += packing->picks[b->rounded[j]].worth;
  if (worth < b->wanted)
    return;
  memcpy(b->best, b->rounded, (size_t)packing->job_count * sizeof *b->best);
  b->result.found = true;
  b->wanted = worth + b->grain;
}

/* Forbids picks in rows that decided jobs fill, which also spares the barrier many steps. */
static void forbid_blocked(brancher *b) {
  const sf_packing *packing = b->packing;
  add_up_load(b, true);
  int32_t *full_before = b->load;
  for (int32_t row = 0, full = 0; row <= packing->row_count; row++) {
    const bool is_full = row < packing->row_count && b->load[row] >= packing->room[row];
    full_before[row] = full;
    full += is_full;
  }
  for (int32_t j = 0; j < packing->job_count; j++)
    for (int32_t pick = packing->first_pick[j]; pick < packing->first_pick[j + 1]; pick++)
      if (full_before[packing->picks[pick].rows.end] >
              full_before[packing->picks[pick].rows.first] &&
          has_choice(b, j))
        forbid(b, pick);
}

static void forbid_hopeless(brancher *b) {
  const sf_wide allowed = b->relaxation.bound - b->wanted;
  for (int32_t j = 0; j < b->packing->job_count; j++)
    for (int32_t pick = b->packing->first_pick[j]; pick < b->packing->first_pick[j + 1]; pick++)
      if (sf_pick_loses(&b->relaxation, j, pick, allowed))
        forbid(b, pick);
}

/* Whether a job is placed at all moves the bound more than where it is placed, and a long job more
 * than a short one. Returns the appeal of the best decision: 1 or more if it is about placing at
 * all, about 0 if all shares are whole, and -1 if no job has a choice. */
static double choose(brancher *b, decision *best) {
  const sf_packing *packing = b->packing;
  const sf_twins *twins = &b->relaxation.twins;
  sf_find_twins(packing, b->forbidden, false, &b->relaxation.twins);
  double most = -1;
  for (int32_t job = 0; job < packing->job_count; job++) {
    if (twins->first[job] != job || !has_choice(b, job))
      continue;
    const int32_t first = sf_nth_open_pick(packing, b->forbidden, job, 0);
    const double length = 1 + packing->picks[first].rows.end - packing->picks[first].rows.first;
    for (int32_t pick = first, rank = 0; pick < packing->first_pick[job + 1];
         pick = sf_open_pick(packing, b->forbidden, job, pick + 1), rank++) {
      double amount = 0;
      int32_t members = 0;
      for (int32_t j = job; j != SF_NO_TWIN; j = twins->next[j], members++)
        amount += b->relaxation.share[sf_nth_open_pick(packing, b->forbidden, j, rank)];
      const int32_t count = (int32_t)fmax(1, fmin(members, ceil(amount)));
      const double part = amount - (count - 1);
      const double doubt = fmax(0, part * (1 - part));
      const double appeal = doubt < 0.05 ? 1e-9 * doubt
                            : packing->picks[pick].option == SF_LEFT_OUT
                                ? 1 + doubt * length
                                : 1e-3 * fmin(900, doubt * length);
      if (appeal > most) {
        most = appeal;
        *best = (decision){job, rank, count, part >= 0.5};
      }
    }
  }
  return most;
}

static sf_wide inherited_bound(const brancher *b) {
  return b->depth > 0 ? b->levels[b->depth - 1].bound : b->packing->ceiling;
}

typedef enum { CUT_SHORT, CLOSED, BRANCHED } node_outcome;

/* The tightest bound comes from the middle of the best solutions. That also shows where to branch,
 * until ties blur it; a corner then does, and may be a solution. */
static node_outcome visit(brancher *b) {
  sf_relaxation *relaxation = &b->relaxation;
  forbid_blocked(b);
  if (!sf_relaxation_tighten(relaxation, b->wanted))
    return CUT_SHORT;
  const sf_wide bound = SF_MIN(inherited_bound(b), relaxation->bound);
  if (b->depth == 0)
    b->result.bound = bound;
  if (bound < b->wanted)
    return CLOSED;
  forbid_hopeless(b);
  decision made = {0};
  double appeal = choose(b, &made);
  const bool stalled = sf_to_double(inherited_bound(b) - bound) < b->packing->slots->tie_breaker;
  if (appeal < 1 || stalled) {
    if (!sf_relaxation_find_corner(relaxation))
      return CUT_SHORT;
    try_rounding(b);
    appeal = choose(b, &made);
  }
  /* With no choice left, rounding has judged the one solution. */
  if (bound < b->wanted || appeal < 0)
    return CLOSED;
  b->levels[b->depth++] = (level){made, false, b->trail_size, bound};
  decide(b, made);
  return BRANCHED;
}

/* Returns whether a branch remains. */
static bool backtrack(brancher *b) {
  for (; b->depth > 0; b->depth--) {
    level *top = &b->levels[b->depth - 1];
    while (b->trail_size > top->trail_size)
      b->forbidden[b->trail[--b->trail_size]] = false;
    if (!top->second && top->bound >= b->wanted) {
      top->second = true;
      top->made.at_least = !top->made.at_least;
      decide(b, top->made);
      return true;
    }
  }
  return false;
}

sf_branch_result sf_branch(const sf_packing *packing, sf_wide wanted, sf_wide grain,
                           sf_effort *effort, int32_t *picks) {
  sf_arena arena = sf_effort_arena(effort);
  brancher b = {.packing = packing,
                .wanted = wanted,
                .grain = grain,
                .best = picks,
                .result = {.bound = packing->ceiling}};
  b.rounded = SF_NEW_RAW(&arena, int32_t, packing->job_count);
  b.load = SF_NEW_RAW(&arena, int32_t, packing->row_count + 1);
  b.trail = SF_NEW_RAW(&arena, int32_t, packing->pick_count);
  b.levels = SF_NEW_RAW(&arena, level, packing->pick_count);
  node_outcome outcome =
      sf_relaxation_new(packing, effort, &arena, &b.relaxation) ? BRANCHED : CUT_SHORT;
  b.forbidden = b.relaxation.forbidden;

  while (outcome != CUT_SHORT && !b.result.finished) {
    outcome = visit(&b);
    b.result.finished = outcome == CLOSED && !backtrack(&b);
  }
  if (b.result.finished)
    b.result.bound = SF_MIN(b.result.bound, b.wanted - 1);
  sf_arena_free(&arena);
  return b.result;
}
