/* Rivals are an independent set in the graph that joins two jobs if they can share a machine. Two
 * such sets span a bipartite graph, whose largest independent set follows from a matching (Konig's
 * theorem). So sets are merged exactly: a trial set absorbs the jobs that run at one instant after
 * another, and once it stops growing, the best set absorbs the trial. */
#include "solve/cover/rivals.h"

#include <string.h>

enum { MERGES_WITHOUT_GROWTH = 60 };

struct sf_rivals {
  const sf_demand *demand;
  sf_random random;
  int32_t count, words; /* of vertices, which are the demand's jobs; of a set */
  int32_t *vertex_of;   /* of each job */
  uint64_t *shares;     /* a set for each vertex */
  int32_t pools_read, rows_mirrored;
  int32_t *later; /* scratch: for each slot, lists of the options that start right after it */

  uint64_t *best, *trial, *guest;
  int32_t trial_size, stale;
  uint64_t *left, *unseen, *unmatched; /* scratch sets */
  int32_t *partner, *parent, *queue;
};

static uint64_t *row(const sf_rivals *rivals, int32_t vertex) {
  return &rivals->shares[(int64_t)vertex * rivals->words];
}

static void insert(uint64_t *set, int32_t vertex) {
  set[vertex / 64] |= UINT64_C(1) << (vertex % 64);
}

static void erase(uint64_t *set, int32_t vertex) {
  set[vertex / 64] &= ~(UINT64_C(1) << (vertex % 64));
}

static void empty(const sf_rivals *rivals, uint64_t *set) {
  memset(set, 0, sizeof *set * (size_t)rivals->words);
}

static void unite(uint64_t *restrict set, const uint64_t *restrict more, int32_t words) {
  for (int32_t word = 0; word < words; word++)
    set[word] |= more[word];
}

static int32_t list(const sf_rivals *rivals, const uint64_t *set, int32_t *vertices) {
  int32_t count = 0;
  for (int32_t word = 0; word < rivals->words; word++)
    for (uint64_t bits = set[word]; bits; bits &= bits - 1)
      vertices[count++] = 64 * word + __builtin_ctzll(bits);
  return count;
}

sf_rivals *sf_rivals_new(const sf_demand *demand, uint64_t seed, sf_arena *arena) {
  const int32_t count = demand->job_count, words = (count + 63) / 64;
  const sf_rivals made = {.demand = demand,
                          .random = {seed},
                          .count = count,
                          .words = words,
                          .vertex_of = SF_NEW_RAW(arena, int32_t, demand->problem->job_count),
                          .shares = SF_NEW(arena, uint64_t, (int64_t)count * words),
                          .later = SF_NEW_RAW(arena, int32_t, count + 1),
                          .best = SF_NEW(arena, uint64_t, words),
                          .trial = SF_NEW(arena, uint64_t, words),
                          .guest = SF_NEW(arena, uint64_t, words),
                          .left = SF_NEW(arena, uint64_t, words),
                          .unseen = SF_NEW(arena, uint64_t, words),
                          .unmatched = SF_NEW(arena, uint64_t, words),
                          .partner = SF_NEW_RAW(arena, int32_t, count),
                          .parent = SF_NEW_RAW(arena, int32_t, count),
                          .queue = SF_NEW_RAW(arena, int32_t, count)};
  sf_rivals *rivals = SF_NEW(arena, sf_rivals, 1);
  if (arena->failed)
    return NULL;
  *rivals = made;
  for (int32_t vertex = 0; vertex < count; vertex++)
    rivals->vertex_of[demand->jobs[vertex]] = vertex;
  return rivals;
}

/* Joins each job to those that can come before it on this pool. */
static void read_pool(sf_rivals *rivals, int32_t pool, sf_effort *effort) {
  const sf_slot *slots = sf_slots_of(rivals->demand, pool);
  const int32_t count = sf_slot_count(rivals->demand, pool);
  int32_t *next = rivals->queue;
  for (int32_t slot = 0; slot <= count; slot++)
    rivals->later[slot] = -1;
  for (int32_t slot = 0; slot < count; slot++) {
    next[slot] = rivals->later[slots[slot].before];
    rivals->later[slots[slot].before] = slot;
  }
  empty(rivals, rivals->left);
  for (int32_t ended = 0; ended < count; ended++) {
    insert(rivals->left, rivals->vertex_of[slots[ended].job]);
    for (int32_t slot = rivals->later[ended + 1]; slot >= 0; slot = next[slot])
      unite(row(rivals, rivals->vertex_of[slots[slot].job]), rivals->left, rivals->words);
  }
  (void)sf_spend(effort, (int64_t)count * (10 + rivals->words / 2));
}

static void mirror_row(sf_rivals *rivals, int32_t vertex, sf_effort *effort) {
  const int32_t count = list(rivals, row(rivals, vertex), rivals->queue);
  for (int32_t at = 0; at < count; at++)
    insert(row(rivals, rivals->queue[at]), vertex);
  (void)sf_spend(effort, 3 * count + rivals->words);
}

/* Looks for an augmenting path from the left vertex `root`, through right vertices still unseen.
 * Those of a failed search lead nowhere, so they stay seen; those of a successful one do not. */
static void augment(sf_rivals *rivals, int32_t root, sf_effort *effort) {
  int32_t *queue = rivals->queue, queued = 0, found = -1, at = 0;
  for (int32_t from = root; found < 0; from = rivals->partner[queue[at++]]) {
    const uint64_t *edges = row(rivals, from);
    for (int32_t word = 0; word < rivals->words && found < 0; word++) {
      const uint64_t open = edges[word] & rivals->unmatched[word];
      if (open) {
        found = 64 * word + __builtin_ctzll(open);
        rivals->parent[found] = from;
      }
    }
    for (int32_t word = 0; word < rivals->words && found < 0; word++) {
      for (uint64_t bits = edges[word] & rivals->unseen[word]; bits; bits &= bits - 1) {
        queue[queued] = 64 * word + __builtin_ctzll(bits);
        rivals->parent[queue[queued++]] = from;
      }
      rivals->unseen[word] &= ~edges[word];
    }
    if (at == queued)
      break;
  }
  (void)sf_spend(effort, (int64_t)(at + 1) * 2 * rivals->words + 3 * queued);
  if (found < 0)
    return;
  erase(rivals->unmatched, found);
  while (queued > 0)
    insert(rivals->unseen, queue[--queued]);
  for (int32_t right = found; right >= 0;) {
    const int32_t left = rivals->parent[right],
                  given_up = left == root ? -1 : rivals->partner[left];
    rivals->partner[left] = right;
    rivals->partner[right] = left;
    right = given_up;
  }
}

/* Makes `host` a largest independent set within itself and `guest`, leaning to the guest. By
 * Konig's theorem that is the host's vertices that an unmatched one can reach, and the guest's that
 * none can. */
static void merge(sf_rivals *rivals, uint64_t *host, const uint64_t *guest, sf_effort *effort) {
  for (int32_t word = 0; word < rivals->words; word++) {
    rivals->left[word] = host[word] & ~guest[word];
    rivals->unseen[word] = rivals->unmatched[word] = guest[word] & ~host[word];
  }
  int32_t *lefts = rivals->later;
  const int32_t count = list(rivals, rivals->left, lefts);
  for (int32_t at = 0; at < count; at++) {
    rivals->partner[lefts[at]] = -1;
    augment(rivals, lefts[at], effort);
  }
  for (int32_t at = 0; at < count; at++) {
    const int32_t right = rivals->partner[lefts[at]];
    if (right >= 0 && (rivals->unseen[right / 64] >> (right % 64) & 1))
      erase(host, lefts[at]);
  }
  unite(host, rivals->unseen, rivals->words);
}

/* The guest is a random job, the jobs that run when it starts, and then any that still fit. */
static void invite(sf_rivals *rivals, sf_effort *effort) {
  const sf_demand *demand = rivals->demand;
  const int32_t first = demand->jobs[sf_random_below(&rivals->random, rivals->count)];
  const int32_t running = sf_demand_running(demand, demand->core_start[first], rivals->queue);
  uint64_t *barred = rivals->left;
  empty(rivals, rivals->guest);
  empty(rivals, barred);
  const int32_t offset = sf_random_below(&rivals->random, rivals->count);
  int64_t work = 4 * rivals->count;
  for (int32_t at = -1; at < running + rivals->count; at++) {
    const int32_t vertex = at < running ? rivals->vertex_of[at < 0 ? first : rivals->queue[at]]
                                        : (at + offset) % rivals->count;
    if (barred[vertex / 64] >> (vertex % 64) & 1)
      continue;
    insert(rivals->guest, vertex);
    insert(barred, vertex);
    unite(barred, row(rivals, vertex), rivals->words);
    work += rivals->words;
  }
  (void)sf_spend(effort, work);
}

/* True once the trial has stopped growing. */
static bool grow_trial(sf_rivals *rivals, sf_effort *effort) {
  invite(rivals, effort);
  merge(rivals, rivals->trial, rivals->guest, effort);
  const int32_t size = list(rivals, rivals->trial, rivals->queue);
  rivals->stale = size > rivals->trial_size ? 0 : rivals->stale + 1;
  rivals->trial_size = size;
  return rivals->stale >= SF_MIN(MERGES_WITHOUT_GROWTH, rivals->count);
}

int32_t sf_rivals_advance(sf_rivals *rivals, int32_t *jobs, sf_effort *effort) {
  while (sf_spend(effort, 50)) {
    if (rivals->pools_read < rivals->demand->problem->pool_count) {
      read_pool(rivals, rivals->pools_read++, effort);
    } else if (rivals->rows_mirrored < rivals->count) {
      mirror_row(rivals, rivals->rows_mirrored++, effort);
    } else if (grow_trial(rivals, effort)) {
      merge(rivals, rivals->best, rivals->trial, effort);
      empty(rivals, rivals->trial);
      rivals->trial_size = rivals->stale = 0;
      const int32_t count = list(rivals, rivals->best, jobs);
      for (int32_t at = 0; at < count; at++)
        jobs[at] = rivals->demand->jobs[jobs[at]];
      return count;
    }
  }
  return 0;
}
