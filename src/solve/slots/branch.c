#include "solve/slots/branch.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { NO_PICK = -1 };
#define WHOLE 0.97

/* A branch either gives a job this pick, or forbids it. */
typedef struct {
  int32_t job, pick;
  bool take;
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
  sf_branch_result result;
  int32_t *best, *rounded, *load;
  int32_t *trail; /* the forbidden picks, in order */
  int32_t trail_size;
  level *levels;
  int32_t depth;
} brancher;

static void forbid(brancher *b, int32_t pick) {
  if (b->relaxation.forbidden[pick])
    return;
  b->relaxation.forbidden[pick] = true;
  b->trail[b->trail_size++] = pick;
}

static void undo_to(brancher *b, int32_t trail_size) {
  while (b->trail_size > trail_size)
    b->relaxation.forbidden[b->trail[--b->trail_size]] = false;
}

static void decide(brancher *b, decision made) {
  for (int32_t pick = b->packing->first_pick[made.job]; pick < b->packing->first_pick[made.job + 1];
       pick++)
    if ((pick == made.pick) != made.take)
      forbid(b, pick);
}

static int32_t open_picks(const brancher *b, int32_t job) {
  int32_t count = 0;
  for (int32_t pick = b->packing->first_pick[job]; pick < b->packing->first_pick[job + 1]; pick++)
    count += !b->relaxation.forbidden[pick];
  return count;
}

/* Keeps the rounded solution if it fits and is good enough. */
static void try_rounding(brancher *b) {
  const sf_packing *packing = b->packing;
  memset(b->load, 0, ((size_t)packing->row_count + 1) * sizeof *b->load);
  sf_relaxation_round(&b->relaxation, b->rounded);
  sf_wide worth = 0;
  for (int32_t j = 0; j < packing->job_count; j++) {
    const int32_t largest = b->rounded[j];
    worth += packing->picks[largest].worth;
    b->load[packing->picks[largest].rows.first]++;
    b->load[packing->picks[largest].rows.end]--;
  }
  for (int32_t row = 0, load = 0; row < packing->row_count; row++) {
    load += b->load[row];
    if (load > packing->room[row])
      return;
  }
  if (worth < b->wanted)
    return;
  memcpy(b->best, b->rounded, (size_t)packing->job_count * sizeof *b->best);
  b->result.found = true;
  b->wanted = worth + b->grain;
}

static void forbid_hopeless(brancher *b) {
  const sf_relaxation *relaxation = &b->relaxation;
  const sf_wide allowed = relaxation->bound - b->wanted;
  for (int32_t j = 0; j < b->packing->job_count; j++)
    for (int32_t pick = b->packing->first_pick[j]; pick < b->packing->first_pick[j + 1]; pick++)
      if (sf_pick_loses(relaxation, j, pick, allowed))
        forbid(b, pick);
}

/* Whether a job is placed at all moves the bound more than where it is placed, and a long job more
 * than a short one.  */
static double appeal(const brancher *b, int32_t job, int32_t pick) {
  const double share = b->relaxation.share[pick];

  const sf_slot_range rows = b->packing->picks[b->packing->first_pick[job]].rows;
  return share * (1 - share) * (1 + rows.end - rows.first) *
         (b->packing->picks[pick].option == SF_LEFT_OUT ? 100 : 1);
}

/* The most appealing fractional pick; failing that, any pick of a job that still has a choice. */
static decision choose(const brancher *b) {
  decision best = {0, NO_PICK, true};
  double most = -2;
  for (int32_t j = 0; j < b->packing->job_count; j++) {
    if (open_picks(b, j) < 2)
      continue;
    for (int32_t pick = b->packing->first_pick[j]; pick < b->packing->first_pick[j + 1]; pick++) {
      const double share = b->relaxation.share[pick];
      const double score = share > 1 - WHOLE && share < WHOLE ? appeal(b, j, pick) : -share;
      if (!b->relaxation.forbidden[pick] && (best.pick == NO_PICK || score > most)) {
        most = score;
        best = (decision){j, pick, share >= 0.5};
      }
    }
  }
  return best;
}

/* Forbids picks in rows that decided jobs fill, which also spares the barrier many steps. */
static void forbid_blocked(brancher *b) {
  const sf_packing *packing = b->packing;
  int32_t *full_before = b->load;
  memset(full_before, 0, ((size_t)packing->row_count + 1) * sizeof *full_before);
  sf_relaxation_round(&b->relaxation, b->rounded);
  for (int32_t j = 0; j < packing->job_count; j++)
    if (open_picks(b, j) == 1) {
      b->load[packing->picks[b->rounded[j]].rows.first]++;
      b->load[packing->picks[b->rounded[j]].rows.end]--;
    }
  for (int32_t row = 0, load = 0, full = 0; row <= packing->row_count; row++) {
    load += b->load[row];
    full_before[row] = full;
    full += row < packing->row_count && load >= packing->room[row];
  }
  for (int32_t j = 0; j < packing->job_count; j++)
    for (int32_t pick = packing->first_pick[j]; pick < packing->first_pick[j + 1]; pick++)
      if (full_before[packing->picks[pick].rows.end] >
              full_before[packing->picks[pick].rows.first] &&
          open_picks(b, j) > 1)
        forbid(b, pick);
}

static bool shares_reach_wanted(const brancher *b) {
  double margin = -sf_to_double(b->wanted);
  for (int32_t pick = 0; pick < b->packing->pick_count; pick++)
    margin += b->relaxation.share[pick] * sf_to_double(b->packing->picks[pick].worth);
  return margin >= 0;
}

/* Breaking ties loosens the bound, so it is tightened where that could close the node. False if it
 * was cut short. */
static bool bound_node(brancher *b) {
  forbid_blocked(b);
  if (!sf_relaxation_find_corner(&b->relaxation, b->wanted))
    return false;
  if (b->relaxation.bound >= b->wanted)
    try_rounding(b);
  return b->relaxation.bound < b->wanted || b->packing->ceiling < b->wanted ||
         shares_reach_wanted(b) || sf_relaxation_tighten(&b->relaxation, b->wanted);
}

/* Returns whether it went down into a branch. */
static bool visit(brancher *b) {
  const sf_wide above = b->depth > 0 ? b->levels[b->depth - 1].bound : b->packing->ceiling;
  const sf_wide bound = SF_MIN(above, b->relaxation.bound);
  if (bound < b->wanted)
    return false;
  forbid_hopeless(b);
  const decision made = choose(b);
  if (getenv("VN"))
    fprintf(stderr, "    depth %d loss %.1f pick %d opt %d share %.2f\n", b->depth,
            (double)(b->packing->ceiling - bound) / 1048576, made.pick,
            made.pick < 0 ? 0 : b->packing->picks[made.pick].option,
            b->relaxation.share[made.pick]);
  if (made.pick == NO_PICK) { /* one solution is left, so judging it closes the node */
    try_rounding(b);
    return false;
  }
  b->levels[b->depth++] = (level){made, false, b->trail_size, bound};
  decide(b, made);
  return true;
}

/* Returns whether a branch remains. */
static bool backtrack(brancher *b) {
  for (; b->depth > 0; b->depth--) {
    level *top = &b->levels[b->depth - 1];
    undo_to(b, top->trail_size);
    if (!top->second && top->bound >= b->wanted) {
      top->second = true;
      top->made.take = !top->made.take;
      decide(b, top->made);
      return true;
    }
  }
  return false;
}

static void explore(brancher *b) {
  sf_wide root = b->packing->ceiling;
  int32_t nodes;
  for (nodes = 0; !b->result.finished && bound_node(b); nodes++) {
    if (nodes == 0)
      root = SF_MIN(root, b->relaxation.bound);
    b->result.finished = !visit(b) && !backtrack(b);
  }
  if (getenv("VB"))
    fprintf(stderr,
            "   branch jobs %d picks %d rows %d careful %d nodes %d root loss %.1f plan loss %.1f "
            "best %.1f fin %d work %.3f\n",
            b->packing->job_count, b->packing->pick_count, b->packing->row_count, 1, nodes,
            (double)(b->packing->ceiling - root) / 1048576,
            (double)b->packing->planned_loss / 1048576,
            (double)(b->packing->ceiling - b->wanted + b->grain) / 1048576, b->result.finished,
            (double)b->relaxation.effort->spent * 1e-9);
  b->result.bound = b->result.finished ? SF_MIN(root, b->wanted - 1) : root;
}

sf_branch_result sf_branch(const sf_packing *packing, sf_wide wanted, sf_wide grain,
                           sf_effort *effort, int32_t *picks) {
  sf_arena arena = sf_effort_arena(effort);
  brancher b = {.packing = packing,
                .wanted = wanted,
                .grain = grain,
                .best = picks,
                .result = {.bound = packing->ceiling}};
  if (sf_relaxation_new(packing, effort, &arena, &b.relaxation)) {
    b.rounded = SF_NEW_RAW(&arena, int32_t, packing->job_count);
    b.load = SF_NEW_RAW(&arena, int32_t, packing->row_count + 1);
    b.trail = SF_NEW_RAW(&arena, int32_t, packing->pick_count);
    b.levels = SF_NEW_RAW(&arena, level, packing->pick_count);
    if (!arena.failed)
      explore(&b);
  }
  sf_arena_free(&arena);
  return b.result;
}
