#include "solve/states.h"

#include "solve/cutoff.h"
#include "solve/trail.h"

#include <math.h>
#include <string.h>

enum { NO_MOVE = -1, STATES_BETWEEN_POLLS = 4096 };

typedef struct {
  sf_wide loss;
  float score;
  int32_t trail;
  int32_t option; /* taken at the last step, and not yet on the trail */
} state;

typedef struct {
  state *states;
  uint64_t *keys;
  int64_t count, state_capacity, key_capacity;
} layer;

/* What a machine can do at this step. */
typedef struct {
  sf_wide skip, take_instead;
  float soft_skip, soft_take_instead;
  int32_t option, pool_field, busy_for;
} offer;

typedef struct {
  int32_t parent, field;
} move;

typedef struct {
  const sf_sweep *sweep;
  sf_effort *effort;
  sf_arena arena;
  layer now, then;
  sf_trail trail;
  int32_t words, bits;
  uint64_t ones, tops; /* the lowest and the highest bit of every field */
  uint8_t field_at_bit[64];
  int32_t *word_of, *shift_of; /* for each field */

  const sf_step *step;
  offer *offers;       /* for each field */
  uint64_t *involved;  /* the top bits of the fields whose pools have an option at this step */
  int32_t *idle;       /* scratch: a state's fields that can take the job */
  int32_t *wild_until; /* for each pool, the position from which no earlier job holds a machine */
  int32_t wild_pools;
  sf_wide allowed, leave_loss;
  float soft_leave;
  bool may_leave;

  move *moves;
  float *scores;
  int64_t move_count, move_capacity, score_capacity;
  int32_t *table;
  int64_t table_capacity;
  sf_wide least_cut;
} sweeper;

static uint64_t wild_value(const sweeper *s) {
  return ((uint64_t)1 << (s->bits - 1)) - 1;
}

static uint64_t field_value(const sweeper *s, const uint64_t *key, int32_t field) {
  return key[s->word_of[field]] >> s->shift_of[field] & wild_value(s);
}

static void set_field(const sweeper *s, uint64_t *key, int32_t field, uint64_t value) {
  key[s->word_of[field]] ^= (field_value(s, key, field) ^ value) << s->shift_of[field];
}

static bool reserve_layer(sweeper *s, layer *target, int64_t count) {
  return SF_RESERVE(&s->arena, target->states, target->state_capacity, count) &&
         SF_RESERVE(&s->arena, target->keys, target->key_capacity, (count + 1) * s->words);
}

/* A wild machine stands for every state that the earlier steps could leave it in: it may take any
 * job, and loses nothing by passing one, since it could be busy. */
static void start_wild(sweeper *s) {
  const sf_steps *steps = s->sweep->steps;
  const sf_tracks *tracks = steps->tracks;
  const int32_t boundary = tracks->by_start[steps->steps[s->sweep->first_step].first];
  const int32_t time = tracks->problem->options[boundary].start;
  for (int32_t pool = 0; pool < tracks->problem->pool_count; pool++) {
    int32_t p = tracks->first[pool];
    for (; p < tracks->first[pool + 1]; p++) {
      const int32_t start = sf_option_at(tracks, p)->start;
      if (start > time || (start == time && tracks->option[p] >= boundary))
        break;
      s->wild_until[pool] = SF_MAX(s->wild_until[pool], tracks->next[p]);
    }
    s->effort->spent += 2 * (int64_t)(p - tracks->first[pool]);
    if (s->wild_until[pool] <= p) {
      s->wild_until[pool] = 0;
      continue;
    }
    s->wild_pools++;
    for (int32_t field = steps->first_field[pool]; field < steps->first_field[pool + 1]; field++)
      set_field(s, s->now.keys, field, wild_value(s));
  }
}

/* Makes a pool's wild machines idle, which keeps its fields descending once they move to the end.
 */
static void tame(sweeper *s, int32_t pool) {
  const int32_t first = s->sweep->steps->first_field[pool];
  const int32_t end = s->sweep->steps->first_field[pool + 1];
  for (int64_t i = 0; i < s->now.count; i++) {
    uint64_t *key = s->now.keys + i * s->words;
    int32_t from = first;
    while (from < end && field_value(s, key, from) == wild_value(s))
      from++;
    for (int32_t field = first; field < end; field++, from++)
      set_field(s, key, field, from < end ? field_value(s, key, from) : 0);
  }
  s->wild_until[pool] = 0;
  s->wild_pools--;
}

static bool start(sweeper *s) {
  const sf_steps *steps = s->sweep->steps;
  s->words = steps->words;
  s->bits = steps->field_bits;
  s->word_of = SF_NEW_RAW(&s->arena, int32_t, steps->field_count);
  s->shift_of = SF_NEW_RAW(&s->arena, int32_t, steps->field_count);
  s->offers = SF_NEW_RAW(&s->arena, offer, steps->field_count);
  s->idle = SF_NEW_RAW(&s->arena, int32_t, steps->field_count);
  s->involved = SF_NEW(&s->arena, uint64_t, s->words);
  s->wild_until = SF_NEW(&s->arena, int32_t, steps->tracks->problem->pool_count);
  if (s->arena.failed || !reserve_layer(s, &s->now, 1))
    return false;
  for (int32_t i = 0; i < steps->fields_per_word; i++) {
    s->ones |= (uint64_t)1 << (i * s->bits);
    s->field_at_bit[(i + 1) * s->bits - 1] = (uint8_t)i;
  }
  s->tops = s->ones << (s->bits - 1);
  for (int32_t field = 0; field < steps->field_count; field++) {
    s->word_of[field] = field / steps->fields_per_word;
    s->shift_of[field] = field % steps->fields_per_word * s->bits;
  }
  s->now.count = 1;
  s->now.states[0] = (state){.trail = SF_TRAIL_ROOT, .option = SF_LEFT_OUT};
  memset(s->now.keys, 0, (size_t)s->words * sizeof *s->now.keys);
  if (s->sweep->first_step > 0)
    start_wild(s);
  return true;
}

static void prepare_step(sweeper *s, const sf_step *step) {
  const sf_sweep *sweep = s->sweep;
  const sf_tracks *tracks = sweep->steps->tracks;
  s->step = step;
  memset(s->involved, 0, (size_t)s->words * sizeof *s->involved);
  for (int32_t i = step->first; i < step[1].first; i++) {
    const int32_t option = tracks->by_start[i];
    const int32_t pool = tracks->problem->options[option].pool;
    const int32_t p = tracks->position[option];
    if (s->wild_pools > 0 && s->wild_until[pool] > 0 && s->wild_until[pool] <= p)
      tame(s, pool);
    offer made = {.skip = sf_skip_loss(sweep->prices, p),
                  .option = option,
                  .pool_field = sweep->steps->first_field[pool],
                  .busy_for = tracks->next[p] - p - 1};
    made.take_instead = sf_take_loss(sweep->prices, p) - made.skip;
    made.soft_skip = sweep->guide ? sweep->guide->skip[p] : (float)sf_to_double(made.skip);
    made.soft_take_instead = sweep->guide ? sweep->guide->take[p] - made.soft_skip
                                          : (float)sf_to_double(made.take_instead);
    for (int32_t field = made.pool_field; field < sweep->steps->first_field[pool + 1]; field++) {
      s->offers[field] = made;
      s->involved[s->word_of[field]] |= (uint64_t)1 << (s->shift_of[field] + s->bits - 1);
      s->effort->spent += 10;
    }
  }
  /* A job is left out at its last step, unless a step before the first could have placed it. */
  const bool charged = step->closes && step->opening >= sweep->first_step;
  s->may_leave = !charged || !tracks->problem->required[step->job];
  s->leave_loss = charged ? sweep->prices->price[step->job] : 0;
  s->soft_leave = !charged       ? 0
                  : sweep->guide ? sweep->guide->leave[step->job]
                                 : (float)sf_to_double(s->leave_loss);
}

static bool is_placed(const sweeper *s, const uint64_t *key) {
  return s->step->flag != SF_NO_FIELD && field_value(s, key, s->step->flag);
}

static inline void propose(sweeper *s, int32_t parent, int32_t field, sf_wide loss, float score) {
  s->moves[s->move_count] = (move){parent, field};
  s->scores[s->move_count] = score;
  s->move_count += loss <= s->allowed;
}

/* The first wild machine of each pool may take the job, and has no loss for passing to get back. */
static void propose_wild(sweeper *s, int32_t parent) {
  const state *from = &s->now.states[parent];
  const uint64_t *key = s->now.keys + (int64_t)parent * s->words;
  for (int32_t word = 0; word < s->words; word++)
    for (uint64_t wild = (key[word] + s->ones) & s->involved[word]; wild; wild &= wild - 1) {
      const int32_t field =
          word * s->sweep->steps->fields_per_word + s->field_at_bit[__builtin_ctzll(wild)];
      const offer *made = &s->offers[field];
      if (field == made->pool_field)
        propose(s, parent, field, from->loss + made->skip + made->take_instead,
                from->score + made->soft_skip + made->soft_take_instead);
    }
}

/* Charges the state for every idle machine passing the job, then lists its moves. */
static inline void expand(sweeper *s, int32_t parent) {
  state *from = &s->now.states[parent];
  const uint64_t *key = s->now.keys + (int64_t)parent * s->words;
  const int32_t fields_per_word = s->sweep->steps->fields_per_word;
  sf_wide loss = from->loss;
  float score = from->score;
  int32_t idle_count = 0;
  int32_t last_pool = -1;
  for (int32_t word = 0; word < s->words; word++)
    for (uint64_t idle = (s->tops - key[word]) & s->involved[word]; idle; idle &= idle - 1) {
      const int32_t field = word * fields_per_word + s->field_at_bit[__builtin_ctzll(idle)];
      const offer *made = &s->offers[field];
      loss += made->skip;
      score += made->soft_skip;
      s->idle[idle_count] = field;
      idle_count += made->pool_field != last_pool;
      last_pool = made->pool_field;
    }
  from->loss = loss;
  from->score = score;
  if (is_placed(s, key)) {
    propose(s, parent, NO_MOVE, loss, score);
    return;
  }
  if (s->may_leave)
    propose(s, parent, NO_MOVE, loss + s->leave_loss, score + s->soft_leave);
  for (int32_t i = 0; i < idle_count; i++) {
    const offer *made = &s->offers[s->idle[i]];
    propose(s, parent, s->idle[i], loss + made->take_instead, score + made->soft_take_instead);
  }
  if (s->wild_pools > 0)
    propose_wild(s, parent);
}

static bool list_moves(sweeper *s) {
  const int64_t most_each = 2 * (int64_t)(s->step[1].first - s->step->first) + 2;
  s->move_count = 0;
  for (int64_t first = 0; first < s->now.count; first += STATES_BETWEEN_POLLS) {
    const int64_t end = SF_MIN(s->now.count, first + STATES_BETWEEN_POLLS);
    const int64_t before = s->move_count;
    const int64_t room = before + (end - first) * most_each;
    if (room > INT32_MAX || !SF_RESERVE(&s->arena, s->moves, s->move_capacity, room) ||
        !SF_RESERVE(&s->arena, s->scores, s->score_capacity, room))
      return false;
    for (int64_t i = first; i < end; i++)
      expand(s, (int32_t)i);
    if (!sf_spend(s->effort, 100 + (end - first) * (16 + 3 * s->words + most_each / 2) +
                                 8 * (s->move_count - before)))
      return false;
  }
  return true;
}

static inline sf_wide loss_after(const sweeper *s, move made) {
  const sf_wide loss = s->now.states[made.parent].loss;
  const uint64_t *key = s->now.keys + (int64_t)made.parent * s->words;
  if (made.field == NO_MOVE)
    return is_placed(s, key) ? loss : loss + s->leave_loss;
  const offer *taken = &s->offers[made.field];
  const bool wild = s->wild_pools > 0 && field_value(s, key, made.field);
  return loss + taken->take_instead + (wild ? taken->skip : 0);
}

/* Keeps the moves of best score. Without a guide, nothing worse than a cut move can raise the
 * proven loss, so the allowance shrinks to it. */
static void narrow(sweeper *s, sf_wide ahead) {
  const sf_cutoff cutoff = sf_find_cutoff(s->scores, s->move_count, s->sweep->width);
  if (s->sweep->guide)
    s->least_cut = 0;
  int64_t kept = 0;
  int64_t ties = cutoff.ties;
  for (int64_t i = 0; i < s->move_count; i++) {
    const float score = s->scores[i];
    const bool keep = (score < cutoff.score) | (score == cutoff.score && ties-- > 0);
    if (!s->sweep->guide && !keep) {
      const sf_wide loss = loss_after(s, s->moves[i]) + ahead;
      s->least_cut = SF_MIN(s->least_cut, loss);
    }
    s->moves[kept] = s->moves[i];
    s->scores[kept] = score - cutoff.score;
    kept += keep;
  }
  s->move_count = kept;
}

/* Puts a job on the machine in `field`, and moves that field to its place among the pool's. */
static inline void occupy(const sweeper *s, uint64_t *key, int32_t field) {
  const offer *taken = &s->offers[field];
  const uint64_t value = (uint64_t)taken->busy_for;
  if (s->wild_pools > 0 && field_value(s, key, field)) {
    const sf_steps *steps = s->sweep->steps;
    const int32_t end = steps->first_field[steps->tracks->problem->options[taken->option].pool + 1];
    for (; field + 1 < end && field_value(s, key, field + 1) > value; field++)
      set_field(s, key, field, field_value(s, key, field + 1));
  }
  for (; field > taken->pool_field && field_value(s, key, field - 1) < value; field--)
    set_field(s, key, field, field_value(s, key, field - 1));
  set_field(s, key, field, value);
}

static inline uint64_t make_key(const sweeper *s, move made, uint64_t *key) {
  const uint64_t *from = s->now.keys + (int64_t)made.parent * s->words;
  for (int32_t word = 0; word < s->words; word++) {
    const uint64_t busy = ~(s->tops - from[word]) & ~(from[word] + s->ones) & s->involved[word];
    key[word] = from[word] - (busy >> (s->bits - 1));
  }
  if (made.field != NO_MOVE)
    occupy(s, key, made.field);
  if (s->step->flag != SF_NO_FIELD && (s->step->closes || made.field != NO_MOVE))
    set_field(s, key, s->step->flag, !s->step->closes);
  uint64_t hash = 0;
  for (int32_t word = 0; word < s->words; word++)
    hash = ((hash >> 29 | hash << 35) ^ key[word]) * 0x9E3779B97F4A7C15U;
  return hash;
}

static inline bool same_key(const uint64_t *a, const uint64_t *b, int32_t words) {
  for (int32_t word = 0; word < words; word++)
    if (a[word] != b[word])
      return false;
  return true;
}

static inline void make_move(sweeper *s, int64_t index, int32_t table_bits) {
  const move made = s->moves[index];
  layer *then = &s->then;
  uint64_t *key = then->keys + then->count * s->words;
  uint64_t slot = make_key(s, made, key) >> (64 - table_bits);
  while (s->table[slot] >= 0 &&
         !same_key(key, then->keys + (int64_t)s->table[slot] * s->words, s->words))
    slot = (slot + 1) & (((uint64_t)1 << table_bits) - 1);
  const sf_wide loss = loss_after(s, made);
  if (s->table[slot] < 0)
    s->table[slot] = (int32_t)then->count++;
  else if (then->states[s->table[slot]].loss <= loss)
    return;
  then->states[s->table[slot]] =
      (state){loss, s->scores[index], s->now.states[made.parent].trail,
              made.field == NO_MOVE ? SF_LEFT_OUT : s->offers[made.field].option};
}

static bool make_moves(sweeper *s) {
  const int32_t table_bits = 66 - __builtin_clzll((uint64_t)s->move_count | 1);
  const int64_t slots = (int64_t)1 << table_bits;
  if (!reserve_layer(s, &s->then, s->move_count) ||
      !SF_RESERVE(&s->arena, s->table, s->table_capacity, slots))
    return false;
  memset(s->table, 0xFF, (size_t)slots * sizeof *s->table);
  s->then.count = 0;
  for (int64_t first = 0; first < s->move_count; first += STATES_BETWEEN_POLLS) {
    const int64_t end = SF_MIN(s->move_count, first + STATES_BETWEEN_POLLS);
    for (int64_t i = first; i < end; i++)
      make_move(s, i, table_bits);
    if (!sf_spend(s->effort, (end - first) * (24 + 5 * s->words + (table_bits > 17 ? 30 : 0))))
      return false;
  }
  const layer made = s->then;
  s->then = s->now;
  s->now = made;
  return true;
}

static bool record_options(sweeper *s) {
  state *states = s->now.states;
  if (s->now.count == 0)
    return true;
  if (!sf_trail_reserve(&s->trail, s->now.count, &states->trail, s->now.count, sizeof *states,
                        &s->arena))
    return false;
  for (int64_t i = 0; i < s->now.count; i++)
    if (states[i].option != SF_LEFT_OUT)
      states[i].trail = sf_trail_extend(&s->trail, states[i].trail, states[i].option);
  return true;
}

static bool take_step(sweeper *s, int32_t index) {
  const sf_sweep *sweep = s->sweep;
  const sf_wide ahead = sweep->loss_ahead ? sweep->loss_ahead[index + 1] : 0;
  s->allowed = (sweep->guide ? sweep->allowed : s->least_cut - 1) - ahead;
  prepare_step(s, &sweep->steps->steps[index]);
  if (!list_moves(s))
    return false;
  if (s->move_count > sweep->width)
    narrow(s, ahead);
  return make_moves(s) && (!sweep->plan || record_options(s));
}

sf_sweep_result sf_sweep_states(const sf_sweep *sweep, sf_effort *effort) {
  sweeper s = {.sweep = sweep,
               .effort = effort,
               .arena = sf_effort_arena(effort),
               .least_cut = sweep->allowed + 1};
  sf_sweep_result result = {.finished = start(&s)};
  for (int32_t index = sweep->first_step;
       result.finished && s.now.count > 0 && index < sweep->steps->count; index++) {
    result.finished = take_step(&s, index);
    result.peak = SF_MAX(result.peak, (int32_t)s.now.count);
  }
  if (result.finished) {
    const state *best = NULL;
    for (int64_t i = 0; i < s.now.count; i++)
      if (!best || s.now.states[i].loss < best->loss)
        best = &s.now.states[i];
    result.found = best != NULL;
    result.loss = best ? best->loss : 0;
    result.least = best ? SF_MIN(best->loss, s.least_cut) : s.least_cut;
    if (best && sweep->plan)
      sf_trail_to_plan(&s.trail, best->trail, sweep->steps->tracks->problem, sweep->plan);
  }
  sf_arena_free(&s.arena);
  return result;
}
