#include "solve/partition/pairs.h"

#include <math.h>
#include <string.h>

/* Trials halve towards the fewest with every two levels, since the first branches matter most.
 * Longer or wider trials make the tree smaller, but no sooner done. */
enum { FEWEST_TRIALS = 8, ITERATIONS = 16, ENTRANTS_FOR_A_ROW = 4 };

/* Of the gap, so that a product still tells pairs apart when one side gains nothing. */
static const float LEAST_GAIN = 2e-4F;

bool sf_pair_excludes(const sf_partition *partition, sf_row_pair pair, bool together,
                      int32_t column) {
  const sf_covered_rows rows = sf_rows_covered_by(partition, column);
  bool has_first = false, has_second = false;
  for (const uint16_t *row = rows.first; row < rows.end; row++) {
    has_first |= *row == pair.first;
    has_second |= *row == pair.second;
  }
  if (!together)
    return has_first && has_second;
  return has_first ? !has_second : has_second && partition->demand[pair.second] == 1;
}

static int64_t cell_of(const sf_partition *partition, sf_row_pair pair) {
  return (int64_t)pair.first * partition->row_count + pair.second;
}

void sf_remember_trials(const sf_pair_trials *trials, const sf_partition *partition,
                        float *merits) {
  for (int32_t at = 0; at < trials->count; at++) {
    float *merit = &merits[cell_of(partition, trials->pairs[at])];
    *merit = *merit > 0 ? sqrtf(*merit) * sqrtf(trials->merits[at]) : trials->merits[at];
  }
}

typedef struct {
  sf_row_pair pair;
  float share, promise;
} prospect;

/* The most promising few, in order. */
typedef struct {
  int32_t count, room;
  prospect best[SF_MOST_PAIR_TRIALS];
} shortlist;

static void consider(shortlist *list, prospect own) {
  if (list->count == list->room && own.promise <= list->best[list->count - 1].promise)
    return;
  int32_t at = list->count < list->room ? list->count++ : list->count - 1;
  for (; at > 0 && list->best[at - 1].promise < own.promise; at--)
    list->best[at] = list->best[at - 1];
  list->best[at] = own;
}

/* How much of each pair the basic columns cover. */
static void add_up_shares(const sf_dense_basis *basis, float *shares) {
  const sf_partition *partition = basis->partition;
  memset(shares, 0, (size_t)partition->row_count * (size_t)partition->row_count * sizeof *shares);
  for (int32_t place = 0; place < partition->row_count; place++) {
    if (basis->is_barred[place])
      continue;
    const sf_covered_rows rows = sf_rows_covered_by(partition, basis->basic[place]);
    for (const uint16_t *first = rows.first; first < rows.end; first++)
      for (const uint16_t *second = rows.first; second < rows.end; second++)
        if (partition->demand[*first] == 1 && (*first < *second || partition->demand[*second] != 1))
          shares[cell_of(partition, (sf_row_pair){*first, *second})] += basis->value[place];
  }
}

static void list_prospects(const sf_pair_request *request, shortlist *tried, shortlist *untried) {
  const sf_partition *partition = request->basis->partition;
  float *shares = request->scratch->inverse;
  add_up_shares(request->basis, shares);
  for (sf_row_pair pair = {0, 0}; pair.first < partition->row_count; pair.first++)
    for (pair.second = 0; pair.second < partition->row_count; pair.second++) {
      const int64_t cell = cell_of(partition, pair);
      const float share = shares[cell], merit = share > 0 ? request->merits[cell] : 0;
      if (share < SF_LEAST_FRACTION / 2 || share > 1 - SF_LEAST_FRACTION / 2)
        continue;
      /* Pairs in the same columns have the same share, and chance keeps them from crowding in. */
      const float chance = (float)(sf_mix((uint64_t)(cell + request->node->bound)) >> 56) / 2560;
      consider(merit > 0 ? tried : untried,
               (prospect){pair, share, share * (1 - share) * (merit > 0 ? merit : 1 + chance)});
    }
}

/* The part of the gap that one side closes. `reduced` is scratch. */
static float try_side(const sf_pair_request *request, sf_row_pair pair, bool together,
                      float *reduced, sf_budget *budget) {
  const sf_partition *partition = request->basis->partition;
  const float gap = (float)(request->most - request->node->bound + 1);
  sf_dense_basis *basis = request->scratch;
  sf_entrants entrants = *request->entrants;
  sf_dense_basis_copy(basis, request->basis, budget);
  for (int32_t place = 0; place < partition->row_count; place++)
    basis->is_barred[place] =
        basis->is_barred[place] || sf_pair_excludes(partition, pair, together, basis->basic[place]);
  for (int32_t at = 0; at < entrants.count; at++)
    reduced[at] = sf_pair_excludes(partition, pair, together, entrants.columns[at])
                      ? SF_NEVER_ENTERS
                      : entrants.reduced[at];
  entrants.reduced = reduced;
  budget->spent += 10 * (int64_t)entrants.count;
  const sf_pivot_limits limits = {ITERATIONS, gap, (float)request->node->blur / 2};
  return fmaxf(LEAST_GAIN, fminf(sf_dual_simplex(basis, &entrants, limits, NULL, budget) / gap, 1));
}

void sf_try_pairs(const sf_pair_request *request, sf_pair_trials *trials, sf_budget *budget) {
  const sf_partition *partition = request->basis->partition;
  const float gap = (float)(request->most - request->node->bound + 1);
  const int32_t wanted = FEWEST_TRIALS + ((SF_MOST_PAIR_TRIALS - FEWEST_TRIALS) >>
                                          SF_MIN(request->node->depth / 2, 30));
  shortlist lists[2] = {{.room = wanted / 2}, {.room = wanted}};
  list_prospects(request, &lists[0], &lists[1]);
  lists[1].count = SF_MIN(lists[1].count, wanted - lists[0].count);
  sf_pack_entrants(request->entrants, partition, ENTRANTS_FOR_A_ROW * partition->row_count, gap,
                   budget);
  request->entrants->horizon = INFINITY; /* an estimate needs no care */
  sf_arena arena = sf_budget_arena(budget);
  float *reduced = SF_NEW_RAW(&arena, float, request->entrants->count), best = 0;
  budget->spent += 2 * (int64_t)partition->row_count * partition->row_count;
  trials->count = 0;
  for (const shortlist *list = lists; reduced && list < lists + 2; list++)
    for (const prospect *own = list->best; own < list->best + list->count && best < 1; own++) {
      const float score = try_side(request, own->pair, false, reduced, budget) *
                          try_side(request, own->pair, true, reduced, budget);
      if (score > best) {
        best = score;
        trials->best = trials->count;
      }
      trials->pairs[trials->count] = own->pair;
      trials->merits[trials->count++] = score * gap * gap / (own->share * (1 - own->share));
    }
  sf_arena_free(&arena);
}
