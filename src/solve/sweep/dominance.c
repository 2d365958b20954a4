#include "solve/sweep/dominance.h"

#include "solve/sweep/cutoff.h"

#include <string.h>

enum {
  BLOCK_WORDS = 4,
  BLOCK_JUDGES = 64 * BLOCK_WORDS,
  MOST_BLOCKS = 16,
  MOST_JUDGES = BLOCK_JUDGES * MOST_BLOCKS,
  MOST_FIELDS = 32,
  MOST_FIELD_BITS = 9,
  FEWEST_STATES = 48,
  LONGEST_PAUSE = 32
};

/* A row is a field's value plus one, wrapped so that wild is row 0. */
typedef struct {
  const sf_steps *steps;
  sf_dominance *tables;
  sf_layer *layer;
  int32_t rows; /* of each field */
  int32_t judge_count, set_words;
} court;

static inline sf_wide read_state(const court *c, int64_t index, int32_t *rows) {
  const sf_steps *steps = c->steps;
  const uint64_t *key = c->layer->keys + index * steps->words;
  const int32_t count = steps->field_count;
  const int32_t bits = steps->field_bits;
  const uint64_t mask = sf_wild(steps);
  sf_wide lag = c->layer->states[index].loss;
  for (int32_t field = 0, first_row = 0; field < count; key++) {
    const int32_t end = SF_MIN(count, field + steps->fields_per_word);
    for (uint64_t word = *key + steps->ones; field < end;
         field++, word >>= bits, first_row += c->rows) {
      rows[field] = first_row + (int32_t)(word & mask);
      lag += c->tables->ahead[rows[field]];
    }
  }
  return lag;
}

static void tabulate_ahead(const court *c, const sf_prices *prices, const int32_t *cursor) {
  const sf_tracks *tracks = c->steps->tracks;
  for (int32_t pool = 0; pool < tracks->problem->pool_count; pool++)
    for (int32_t field = c->steps->first_field[pool]; field < c->steps->first_field[pool + 1];
         field++) {
      sf_wide *ahead = c->tables->ahead + field * c->rows;
      const int32_t count = SF_MIN(c->rows - 1, tracks->first[pool + 1] + 1 - cursor[pool]);
      ahead[0] = prices->ahead[cursor[pool]];
      memcpy(ahead + 1, prices->ahead + cursor[pool], (size_t)count * sizeof *ahead);
    }
}

/* Judges stand in order of lag, so that the first one that is early enough decides. */
static void choose_judges(court *c, int32_t wanted) {
  const sf_layer *layer = c->layer;
  sf_dominance *tables = c->tables;
  for (int64_t i = 0; i < layer->count; i++)
    tables->scores[i] = layer->states[i].score;
  const bool all = layer->count <= wanted;
  const float highest =
      all ? 0 : sf_find_cutoff(tables->scores, layer->count, wanted * 7 / 8).score;
  int32_t rows[MOST_FIELDS];
  const sf_wide base = read_state(c, 0, rows);
  for (int32_t i = 0; i < layer->count && c->judge_count < wanted; i++)
    if (all || tables->scores[i] <= highest) {
      const sf_wide lag = read_state(c, i, rows) - base;
      tables->judges[c->judge_count++] =
          (sf_keyed){(int64_t)SF_MAX(INT64_MIN, SF_MIN(INT64_MAX, lag)), i};
    }
  sf_sort_keyed(tables->judges, tables->judges + MOST_JUDGES, c->judge_count);
  c->set_words = (c->judge_count + BLOCK_JUDGES - 1) / BLOCK_JUDGES * BLOCK_WORDS;
}

static void build_sets(const court *c) {
  const sf_steps *steps = c->steps;
  uint64_t *sets = c->tables->sets;
  const int32_t field_words = c->rows * c->set_words;
  memset(sets, 0, (size_t)(steps->field_count * field_words) * sizeof *sets);
  int32_t rows[MOST_FIELDS];
  for (int32_t judge = 0; judge < c->judge_count; judge++) {
    c->tables->lags[judge] = read_state(c, c->tables->judges[judge].item, rows);
    for (int32_t field = 0; field < steps->field_count; field++)
      sets[rows[field] * c->set_words + judge / 64] |= (uint64_t)1 << judge % 64;
  }
  /* Wild machines and the fields of jobs are not accumulated: there a judge must be equal. */
  for (int32_t field = 0; field < steps->first_field[steps->tracks->problem->pool_count]; field++)
    for (int32_t row = 2; row < c->rows; row++) {
      uint64_t *set = sets + field * field_words + row * c->set_words;
      for (int32_t word = 0; word < c->set_words; word++)
        set[word] |= set[word - c->set_words];
    }
}

static inline bool is_dominated(const court *c, int32_t index) {
  int32_t rows[MOST_FIELDS];
  const sf_wide lag = read_state(c, index, rows);
  const sf_dominance *tables = c->tables;
  for (int32_t first = 0; first < c->set_words && tables->lags[64 * first] <= lag;
       first += BLOCK_WORDS) {
    uint64_t early[BLOCK_WORDS] = {UINT64_MAX, UINT64_MAX, UINT64_MAX, UINT64_MAX};
    for (int32_t field = 0; field < c->steps->field_count; field++)
      for (int32_t word = 0; word < BLOCK_WORDS; word++)
        early[word] &= tables->sets[rows[field] * c->set_words + first + word];
    if (!(early[0] | early[1] | early[2] | early[3]))
      continue;
    for (int32_t word = 0; word < BLOCK_WORDS; word++)
      for (uint64_t bits = early[word]; bits; bits &= bits - 1) {
        const int32_t judge = 64 * (first + word) + __builtin_ctzll(bits);
        if (tables->judges[judge].item != index)
          return tables->lags[judge] <= lag;
      }
  }
  return false;
}

static int64_t drop(const court *c) {
  sf_layer *layer = c->layer;
  const int32_t words = c->steps->words;
  int64_t kept = 0;
  for (int32_t i = 0; i < layer->count; i++) {
    const bool keep = !is_dominated(c, i);
    layer->states[kept] = layer->states[i];
    for (int32_t word = 0; word < words; word++)
      layer->keys[kept * words + word] = layer->keys[(int64_t)i * words + word];
    kept += keep;
  }
  const int64_t dropped = layer->count - kept;
  layer->count = kept;
  return dropped;
}

void sf_drop_dominated(sf_dominance *dominance, const sf_steps *steps, const sf_prices *prices,
                       const int32_t *cursor, sf_layer *layer, sf_arena *arena, sf_effort *effort) {
  if (layer->count < FEWEST_STATES || steps->field_count > MOST_FIELDS ||
      steps->field_bits > MOST_FIELD_BITS || dominance->paused_for++ < dominance->pause)
    return;
  court c = {
      .steps = steps, .tables = dominance, .layer = layer, .rows = (int32_t)sf_wild(steps) + 1};
  const int32_t all_rows = c.rows * steps->field_count;
  if (!dominance->sets) {
    dominance->sets = SF_NEW_RAW(arena, uint64_t, all_rows * MOST_BLOCKS * BLOCK_WORDS);
    dominance->ahead = SF_NEW(arena, sf_wide, all_rows);
    dominance->lags = SF_NEW_RAW(arena, sf_wide, MOST_JUDGES);
    dominance->judges = SF_NEW_RAW(arena, sf_keyed, 2 * MOST_JUDGES);
  }
  if (arena->failed ||
      !SF_RESERVE(arena, dominance->scores, dominance->score_capacity, layer->count))
    return;
  const int64_t before = layer->count;
  tabulate_ahead(&c, prices, cursor);
  choose_judges(&c, (int32_t)SF_MAX(32, SF_MIN(MOST_JUDGES, before / 4)));
  build_sets(&c);
  const int64_t dropped = drop(&c);
  effort->spent +=
      (before * (12 + c.set_words / 2) / 4 + 8 * c.judge_count + c.rows * (2 + c.set_words)) *
      steps->field_count;
  dominance->pause = dropped * 10 < before
                         ? SF_MIN(LONGEST_PAUSE, dominance->pause + 1 + dominance->pause / 2)
                         : dominance->pause / 2;
  dominance->paused_for = 0;
}
