/* DIMACS graphs and formulas, and the lists of numbers that answer them. All memory belongs to the
 * arena given; `file` is for messages, and is borrowed from the source. */
#pragma once

#include "base/arena.h"
#include "slotfit.h"

/* Vertices count from 0, and low < high. */
typedef struct {
  int32_t low, high;
} sf_edge;

typedef struct {
  const char *file;
  int32_t vertex_count, edge_count;
  sf_edge *edges;  /* ascending, without repeats or loops */
  int64_t *labels; /* of each vertex, from its `n` line, or SF_NO_LABEL; NULL if none has one */
} sf_graph;

#define SF_NO_LABEL (-1)

typedef struct {
  const char *file;
  int32_t variable_count, clause_count;
  int32_t *first_literal; /* of each clause, and one more entry that ends the last */
  int32_t *literals;      /* a variable's number from 1, negative if it is negated */
} sf_formula;

typedef struct {
  const char *file;
  int32_t *numbers;
  int32_t count;
} sf_number_list;

/* `labelled` asks for the `n` lines; without it they are passed over. */
slotfit_code sf_graph_read(const slotfit_source *source, bool labelled, sf_arena *arena,
                           sf_graph *graph, slotfit_error *error);
bool sf_graph_joins(const sf_graph *graph, int32_t a, int32_t b);

slotfit_code sf_formula_read(const slotfit_source *source, sf_arena *arena, sf_formula *formula,
                             slotfit_error *error);

/* A clique or an assignment, bare or as solvers print it: numbers from `least` to `most`, which
 * messages call `what`. Zeros are dropped. */
slotfit_code sf_number_list_read(const slotfit_source *source, const char *what, int32_t least,
                                 int32_t most, sf_arena *arena, sf_number_list *list,
                                 slotfit_error *error);
