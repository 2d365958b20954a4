#include "write/linear/matrix.h"

#include "base/numbers.h"

int32_t sf_matrix_add_column(sf_matrix *matrix, sf_matrix_column column) {
  const int32_t index = matrix->column_count;
  if (index == SF_MOST_MATRIX_COLUMNS)
    matrix->excess = SF_MATRIX_TOO_WIDE;
  if (sf_matrix_failed(matrix) ||
      !SF_RESERVE(&matrix->arena, matrix->columns, matrix->column_room, index + 1) ||
      !SF_RESERVE(&matrix->arena, matrix->drafted, matrix->drafted_room, index + 1))
    return 0;
  matrix->columns[index] = column;
  matrix->drafted[index] = 0;
  return matrix->column_count++;
}

/* A total that was capped counts as one that overflowed. */
static void add_to(sf_matrix *matrix, int64_t *sum, int64_t value) {
  const sf_wide exact = (sf_wide)*sum + value;
  if (exact >= INT64_MAX || exact <= -INT64_MAX)
    matrix->excess = SF_MATRIX_OVERFLOWS;
  else
    *sum = (int64_t)exact;
}

void sf_matrix_add_cost(sf_matrix *matrix, int32_t column, int64_t cost) {
  if (!sf_matrix_failed(matrix))
    add_to(matrix, &matrix->columns[column].cost, cost);
}

void sf_matrix_add_term(sf_matrix *matrix, int32_t column, int64_t value) {
  if (sf_matrix_failed(matrix) ||
      !SF_RESERVE(&matrix->arena, matrix->draft, matrix->draft_room, matrix->draft_count + 1))
    return;
  if (!matrix->drafted[column]) {
    matrix->draft[matrix->draft_count++] = (sf_matrix_term){0, column};
    matrix->drafted[column] = matrix->draft_count;
  }
  add_to(matrix, &matrix->draft[matrix->drafted[column] - 1].value, value);
}

static void clear_draft(sf_matrix *matrix) {
  while (matrix->draft_count > 0)
    matrix->drafted[matrix->draft[--matrix->draft_count].column] = 0;
}

void sf_matrix_end_row(sf_matrix *matrix, sf_matrix_name name, bool equal, int64_t limit) {
  sf_arena *arena = &matrix->arena;
  const int32_t most = matrix->term_count + matrix->draft_count;
  if (most > SF_MOST_MATRIX_TERMS)
    matrix->excess = SF_MATRIX_TOO_FULL;
  if (sf_matrix_failed(matrix) || !SF_RESERVE(arena, matrix->terms, matrix->term_room, most) ||
      !SF_RESERVE(arena, matrix->rows, matrix->row_room, matrix->row_count + 1))
    return;
  matrix->rows[matrix->row_count++] = (sf_matrix_row){name, limit, matrix->term_count, equal};
  for (int32_t at = 0; at < matrix->draft_count; at++) {
    const sf_matrix_term term = matrix->draft[at];
    if (term.value == 1) {
      matrix->terms[matrix->term_count++] = term.column;
    } else if (term.value != 0 && SF_RESERVE(arena, matrix->weighted, matrix->weighted_room,
                                             matrix->weighted_count + 1)) {
      matrix->terms[matrix->term_count++] = ~matrix->weighted_count;
      matrix->weighted[matrix->weighted_count++] = term;
    }
  }
  clear_draft(matrix);
}

/* The order of the terms does not matter. */
static uint64_t hash_of(const sf_matrix *matrix, int32_t row) {
  uint64_t hash = 0;
  for (int32_t at = matrix->rows[row].first_term; at < sf_matrix_row_end(matrix, row); at++)
    hash += sf_mix((uint64_t)sf_matrix_term_at(matrix, at).column);
  return hash;
}

static bool equals_draft(const sf_matrix *matrix, int32_t row, int64_t limit) {
  const int32_t first = matrix->rows[row].first_term, end = sf_matrix_row_end(matrix, row);
  bool same = matrix->rows[row].limit == limit && end - first == matrix->draft_count;
  for (int32_t at = first; same && at < end; at++) {
    const sf_matrix_term term = sf_matrix_term_at(matrix, at);
    const int32_t place = matrix->drafted[term.column];
    same = place && matrix->draft[place - 1].value == term.value;
  }
  return same;
}

static bool grow_slots(sf_matrix *matrix) {
  const int32_t count = SF_MAX(2 * matrix->slot_count, 64);
  int32_t *slots = SF_NEW(&matrix->arena, int32_t, count);
  if (!slots)
    return false;
  for (int32_t at = 0; at < matrix->slot_count; at++) {
    if (!matrix->slots[at])
      continue;
    uint64_t slot = hash_of(matrix, matrix->slots[at] - 1) % (uint64_t)count;
    while (slots[slot])
      slot = (slot + 1) % (uint64_t)count;
    slots[slot] = matrix->slots[at];
  }
  sf_arena_release(&matrix->arena, matrix->slots);
  matrix->slots = slots;
  matrix->slot_count = count;
  return true;
}

bool sf_matrix_end_new_row(sf_matrix *matrix, sf_matrix_name name, int64_t limit) {
  if (sf_matrix_failed(matrix) ||
      (2 * matrix->hashed_count >= matrix->slot_count && !grow_slots(matrix)))
    return false;
  uint64_t slot = 0;
  for (int32_t at = 0; at < matrix->draft_count; at++)
    slot += sf_mix((uint64_t)matrix->draft[at].column);
  for (; matrix->slots[slot %= (uint64_t)matrix->slot_count]; slot++)
    if (equals_draft(matrix, matrix->slots[slot] - 1, limit)) {
      clear_draft(matrix);
      return false;
    }
  sf_matrix_end_row(matrix, name, false, limit);
  matrix->slots[slot] = matrix->row_count;
  matrix->hashed_count++;
  return true;
}

void sf_put_matrix_name(sf_output *output, sf_matrix_name name) {
  sf_put(output, name.word);
  if (name.first)
    sf_put_integer(output, name.first);
  if (name.second) {
    sf_put_char(output, '_');
    sf_put_integer(output, name.second);
  }
}
