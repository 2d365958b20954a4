/* An integer programme in sparse rows, with no word of jobs or machines. Both formats print it. */
#pragma once

#include "base/arena.h"
#include "base/output.h"

/* "word", "word3" or "word3_5". Users' text appears in no name, only in comments. */
typedef struct {
  const char *word;
  int32_t first, second; /* from 1; 0 leaves one out */
} sf_matrix_name;

typedef enum { SF_BINARY, SF_GENERAL, SF_CONTINUOUS } sf_matrix_domain;

/* Each is zero at least. */
typedef struct {
  sf_matrix_name name;
  int64_t cost;
  sf_matrix_domain domain;
  int32_t most; /* of a general one */
} sf_matrix_column;

typedef struct {
  sf_matrix_name name;
  int64_t limit;
  int32_t first_term;
  bool equal; /* to its limit; otherwise at most that */
} sf_matrix_row;

typedef struct {
  int64_t value;
  int32_t column;
} sf_matrix_term;

#define SF_MOST_MATRIX_COLUMNS 10000000
#define SF_MOST_MATRIX_TERMS 200000000

/* Once it has failed, nothing more is added. */
typedef struct {
  sf_arena arena;
  const char *objective;
  bool maximised;
  int32_t places;   /* of the costs */
  int64_t constant; /* of the objective */
  enum { SF_MATRIX_FITS, SF_MATRIX_TOO_WIDE, SF_MATRIX_TOO_FULL, SF_MATRIX_OVERFLOWS } excess;
  sf_matrix_column *columns;
  sf_matrix_row *rows;
  int32_t *terms; /* most are just a column; a negative one is the complement of a `weighted` */
  sf_matrix_term *weighted;
  int32_t column_count, row_count, term_count, weighted_count;
  /* The row under way. */
  sf_matrix_term *draft;
  int32_t *drafted; /* of each column: one more than its place in the draft, or 0 */
  int32_t draft_count;
  int32_t *slots; /* a hash table of the rows that must not repeat, each plus one */
  int32_t slot_count, hashed_count;
  int64_t column_room, row_room, term_room, weighted_room, draft_room, drafted_room;
} sf_matrix;

static inline bool sf_matrix_failed(const sf_matrix *matrix) {
  return matrix->arena.failed || matrix->excess != SF_MATRIX_FITS;
}

/* Gives its index, which is void after a failure. */
int32_t sf_matrix_add_column(sf_matrix *matrix, sf_matrix_column column);

/* Adds to a column's cost, or to its coefficient in the row under way. */
void sf_matrix_add_cost(sf_matrix *matrix, int32_t column, int64_t cost);
void sf_matrix_add_term(sf_matrix *matrix, int32_t column, int64_t value);

void sf_matrix_end_row(sf_matrix *matrix, sf_matrix_name name, bool equal, int64_t limit);

/* Likewise for a row of "at most", unless this function has added the same before. Says if it did.
 */
bool sf_matrix_end_new_row(sf_matrix *matrix, sf_matrix_name name, int64_t limit);

static inline int32_t sf_matrix_row_end(const sf_matrix *matrix, int32_t row) {
  return row + 1 < matrix->row_count ? matrix->rows[row + 1].first_term : matrix->term_count;
}

static inline sf_matrix_term sf_matrix_term_at(const sf_matrix *matrix, int32_t at) {
  const int32_t term = matrix->terms[at];
  return term >= 0 ? (sf_matrix_term){1, term} : matrix->weighted[~term];
}

void sf_put_matrix_name(sf_output *output, sf_matrix_name name);

/* A variable "one", fixed at 1, carries the constant. */
void sf_write_lp(const sf_matrix *matrix, sf_output *output);

/* MPS lists the matrix by column. The transpose lives in its arena, and is NULL without memory. */
typedef struct sf_transpose sf_transpose;
sf_transpose *sf_transpose_matrix(sf_matrix *matrix);
void sf_write_mps(const sf_matrix *matrix, const sf_transpose *transpose, sf_output *output);
