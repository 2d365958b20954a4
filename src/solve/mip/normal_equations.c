#include "solve/mip/normal_equations.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The graph takes a bit for each pair of rows, and a solve takes some twenty factorisations. */
enum { MOST_ROWS = 20000, MOST_PRODUCTS = 300000000 };

/* Added to the diagonal, as a share of it. That makes every row slightly elastic: rows that repeat
 * each other do no harm, and rows that contradict each other get huge duals, which are a ray. */
static const double ELASTICITY = 1e-14;

/* Consecutive columns of the factor that have the same rows, and so are stored as a dense block. */
typedef struct {
  int32_t width, height;
  int32_t *rows;      /* ascending, and beginning with its own columns */
  double *block;      /* row by row, with the diagonal inverted */
  int32_t done, next; /* while factoring: its rows so far, and a link in the list of the next */
} supernode;

struct sf_normal_equations {
  const sf_sparse_matrix *matrix;
  int32_t *order, *place; /* the row in each place of the elimination, and the reverse */
  supernode *nodes;
  int32_t node_count;
  sf_sparse_entry *by_column; /* indexed by place, ascending */
  int64_t *first, *cursor;    /* into that, by column */
  int32_t *waiting;           /* by place: the first supernode that has yet to update it, or -1 */
  double *dense;              /* by place */
};

/* Rows are neighbours if they share a column or an eliminated neighbour. Each is its own. */
typedef struct {
  uint64_t *bits;
  int32_t *degree; /* INT32_MAX once eliminated */
  int32_t words, placed;
  int64_t products, factor_size;
} row_graph;

static uint64_t *neighbours(const row_graph *graph, int32_t row) {
  return graph->bits + (ptrdiff_t)row * graph->words;
}

/* Lists each column's entries in the present order of the rows. */
static void transpose(sf_normal_equations *normal) {
  const sf_sparse_matrix *matrix = normal->matrix;
  memcpy(normal->cursor, normal->first, (size_t)matrix->column_count * sizeof *normal->cursor);
  for (int32_t place = 0; place < matrix->row_count; place++) {
    const int32_t row = normal->order[place];
    for (int64_t at = matrix->first[row]; at < matrix->first[row + 1]; at++)
      normal->by_column[normal->cursor[matrix->entries[at].index]++] =
          (sf_sparse_entry){place, matrix->entries[at].value};
  }
}

static bool connect(const sf_normal_equations *normal, row_graph *graph, sf_budget *budget) {
  const sf_sparse_matrix *matrix = normal->matrix;
  for (int32_t row = 0; row < matrix->row_count; row++) {
    uint64_t *own = neighbours(graph, row);
    int64_t pairs = 0;
    for (int64_t at = matrix->first[row]; at < matrix->first[row + 1]; at++) {
      const int64_t *range = &normal->first[matrix->entries[at].index];
      for (int64_t other = range[0]; other < range[1]; other++) {
        const uint32_t bit = (uint32_t)normal->by_column[other].index;
        graph->degree[row] += !(own[bit / 64] >> bit % 64 & 1);
        own[bit / 64] |= (uint64_t)1 << bit % 64;
      }
      pairs += range[1] - range[0];
    }
    graph->products += pairs;
    if (!sf_spend_through(budget, graph->words + 2 * pairs) || graph->products > MOST_PRODUCTS)
      return false;
  }
  return true;
}

/* Joins the pivot's neighbours to each other. Those that have no others go with it. */
static bool eliminate(sf_normal_equations *normal, row_graph *graph, int32_t pivot, sf_arena *arena,
                      sf_budget *budget) {
  const uint64_t *clique = neighbours(graph, pivot);
  const int32_t height = graph->degree[pivot], first = graph->placed;
  int32_t *rows = SF_NEW_RAW(arena, int32_t, height), count = 0;
  if (!rows)
    return false;
  for (int32_t word = 0; word < graph->words; word++)
    for (uint64_t rest = clique[word]; rest; rest &= rest - 1)
      rows[count++] = 64 * word + __builtin_ctzll(rest);
  for (int32_t at = 0; at < count; at++) {
    uint64_t *own = neighbours(graph, rows[at]);
    for (int32_t word = 0; word < graph->words; word++)
      if (clique[word] & ~own[word]) {
        graph->degree[rows[at]] += __builtin_popcountll(clique[word] & ~own[word]);
        own[word] |= clique[word];
      }
    if (graph->degree[rows[at]] == height) {
      normal->place[rows[at]] = graph->placed;
      normal->order[graph->placed++] = rows[at];
      graph->degree[rows[at]] = INT32_MAX;
    }
  }
  const int32_t width = graph->placed - first;
  for (int32_t at = 0; at < count; at++) {
    if (graph->degree[rows[at]] == INT32_MAX)
      continue;
    graph->degree[rows[at]] -= width;
    for (const int32_t *gone = normal->order + first; gone < normal->order + graph->placed; gone++)
      neighbours(graph, rows[at])[*gone / 64] &= ~((uint64_t)1 << *gone % 64);
  }
  for (int64_t left = height; left > height - width; left--)
    graph->products += left * left / 2;
  graph->factor_size += (int64_t)width * height;
  normal->nodes[normal->node_count++] = (supernode){.width = width, .height = height, .rows = rows};
  return sf_spend_through(budget, 100 + (int64_t)height * (20 + 2 * graph->words + width)) &&
         graph->products <= MOST_PRODUCTS &&
         sf_can_spare(budget, graph->factor_size * (int64_t)sizeof(double));
}

static bool choose_order(sf_normal_equations *normal, sf_arena *arena, sf_budget *budget) {
  const int32_t count = normal->matrix->row_count, words = (count + 63) / 64;
  if (count > MOST_ROWS || !sf_can_spare(budget, (int64_t)count * count / 8))
    return false;
  row_graph graph = {.bits = SF_NEW(arena, uint64_t, (int64_t)count * words),
                     .degree = SF_NEW(arena, int32_t, count),
                     .words = words};
  bool going = !arena->failed && connect(normal, &graph, budget);
  while (going && graph.placed < count) {
    int32_t least = INT32_MAX;
    for (int32_t row = 0; row < count; row++)
      least = SF_MIN(least, graph.degree[row]);
    for (int32_t row = 0; going && row < count; row++)
      going = graph.degree[row] > least || eliminate(normal, &graph, row, arena, budget);
    budget->spent += 2 * (int64_t)count;
  }
  sf_arena_release(arena, graph.bits);
  return going;
}

static int ascending(const void *left, const void *right) {
  return *(const int32_t *)left - *(const int32_t *)right;
}

sf_normal_equations *sf_normal_new(const sf_sparse_matrix *matrix, sf_arena *arena,
                                   sf_budget *budget) {
  const int32_t rows = matrix->row_count, columns = matrix->column_count;
  sf_normal_equations *normal = SF_NEW(arena, sf_normal_equations, 1);
  if (!normal)
    return NULL;
  *normal = (sf_normal_equations){.matrix = matrix,
                                  .order = SF_NEW_RAW(arena, int32_t, rows),
                                  .place = SF_NEW_RAW(arena, int32_t, rows),
                                  .nodes = SF_NEW_RAW(arena, supernode, rows),
                                  .by_column = SF_NEW(arena, sf_sparse_entry, matrix->first[rows]),
                                  .first = SF_NEW(arena, int64_t, (int64_t)columns + 1),
                                  .cursor = SF_NEW_RAW(arena, int64_t, columns),
                                  .waiting = SF_NEW_RAW(arena, int32_t, rows),
                                  .dense = SF_NEW_RAW(arena, double, rows)};
  if (arena->failed)
    return NULL;
  for (int64_t at = 0; at < matrix->first[rows]; at++)
    normal->first[matrix->entries[at].index + 1]++;
  for (int32_t column = 0; column < columns; column++)
    normal->first[column + 1] += normal->first[column];
  for (int32_t row = 0; row < rows; row++)
    normal->order[row] = row;
  transpose(normal);
  if (!choose_order(normal, arena, budget))
    return NULL;
  transpose(normal);
  for (supernode *node = normal->nodes; node < normal->nodes + normal->node_count; node++) {
    for (int32_t at = 0; at < node->height; at++)
      node->rows[at] = normal->place[node->rows[at]];
    qsort(node->rows, (size_t)node->height, sizeof *node->rows, ascending);
    node->block = SF_NEW_RAW(arena, double, (int64_t)node->width * node->height);
    if (!node->block || !sf_spend_through(budget, 100 + 50 * (int64_t)node->height))
      return NULL;
  }
  return normal;
}

static inline double *row_of(const supernode *node, int32_t at) {
  return node->block + (ptrdiff_t)at * node->width;
}

static inline double dot(const double *a, const double *b, int32_t count) {
  typedef double pair __attribute__((vector_size(16), aligned(8), may_alias));
  pair even = {0};
  pair odd = {0};
  int32_t at = 0;
  for (; at + 4 <= count; at += 4) {
    even += *(const pair *)(a + at) * *(const pair *)(b + at);
    odd += *(const pair *)(a + at + 2) * *(const pair *)(b + at + 2);
  }
  even += odd;
  double sum = even[0] + even[1];
  for (; at < count; at++)
    sum += a[at] * b[at];
  return sum;
}

/* Adds to `dense` a column of A W A', from the diagonal down. Gives the work. */
static int64_t assemble(sf_normal_equations *normal, int32_t row, const double *weights) {
  const sf_sparse_matrix *matrix = normal->matrix;
  int64_t work = 0;
  for (int64_t at = matrix->first[row]; at < matrix->first[row + 1]; at++) {
    const int32_t column = matrix->entries[at].index;
    const double factor = matrix->entries[at].value * weights[column];
    const int64_t first = normal->cursor[column]++, end = normal->first[column + 1];
    for (int64_t other = first; other < end; other++)
      normal->dense[normal->by_column[other].index] += factor * normal->by_column[other].value;
    work += 5 + end - first;
  }
  return work;
}

/* Takes from it what the first `width` columns of a supernode owe to its next row. Likewise. */
static int64_t update(double *dense, supernode *node, int32_t width) {
  const int32_t first = node->done++;
  const double *own = row_of(node, first);
  if (node->width == 1 && width == 1)
    for (int32_t at = first; at < node->height; at++)
      dense[node->rows[at]] -= *own * node->block[at];
  else
    for (int32_t at = first; at < node->height; at++)
      dense[node->rows[at]] -= dot(own, row_of(node, at), width);
  return 20 + (int64_t)(node->height - first) * (4 + width) * 2 / 3;
}

static void enlist(sf_normal_equations *normal, int32_t index) {
  supernode *node = &normal->nodes[index];
  if (node->done < node->height) {
    node->next = normal->waiting[node->rows[node->done]];
    normal->waiting[node->rows[node->done]] = index;
  }
}

bool sf_normal_factor(sf_normal_equations *normal, const double *weights, sf_budget *budget) {
  const sf_sparse_matrix *matrix = normal->matrix;
  double *dense = normal->dense;
  memcpy(normal->cursor, normal->first, (size_t)matrix->column_count * sizeof *normal->cursor);
  memset(normal->waiting, -1, (size_t)matrix->row_count * sizeof *normal->waiting);
  memset(dense, 0, (size_t)matrix->row_count * sizeof *dense);
  for (int32_t index = 0, place = 0; index < normal->node_count; index++) {
    supernode *node = &normal->nodes[index];
    node->done = 0;
    for (int32_t column = 0; column < node->width; column++, place++) {
      int64_t work = assemble(normal, normal->order[place], weights);
      const double give = ELASTICITY * dense[place];
      for (int32_t other = normal->waiting[place], next; other >= 0; other = next) {
        next = normal->nodes[other].next;
        work += update(dense, &normal->nodes[other], normal->nodes[other].width);
        enlist(normal, other);
      }
      work += update(dense, node, column);
      const double inverse = 1 / sqrt(fabs(dense[place]) + give);
      for (int32_t at = column; at < node->height; at++) {
        row_of(node, at)[column] = at == column ? inverse : dense[node->rows[at]] * inverse;
        dense[node->rows[at]] = 0;
      }
      if (!sf_spend_through(budget, 20 + work + node->height))
        return false;
    }
    enlist(normal, index);
  }
  return true;
}

void sf_normal_solve(const sf_normal_equations *normal, double *values, sf_budget *budget) {
  const supernode *end = normal->nodes + normal->node_count;
  double *dense = normal->dense;
  for (int32_t row = 0; row < normal->matrix->row_count; row++)
    dense[normal->place[row]] = values[row];
  for (const supernode *node = normal->nodes; node < end; node++) {
    double *own = dense + node->rows[0];
    for (int32_t at = 0; at < node->width; at++)
      own[at] = (own[at] - dot(row_of(node, at), own, at)) * row_of(node, at)[at];
    for (int32_t at = node->width; at < node->height; at++)
      dense[node->rows[at]] -= dot(row_of(node, at), own, node->width);
    budget->spent += 20 + (int64_t)node->height * (4 + node->width);
  }
  for (int32_t index = normal->node_count - 1; index >= 0; index--) {
    const supernode *node = &normal->nodes[index];
    double *own = dense + node->rows[0];
    for (int32_t at = node->height - 1; at >= 0; at--) {
      const double *factors = row_of(node, at);
      if (at < node->width)
        own[at] *= factors[at];
      const double value = dense[node->rows[at]];
      for (int32_t column = 0; column < SF_MIN(at, node->width); column++)
        own[column] -= factors[column] * value;
    }
  }
  for (int32_t row = 0; row < normal->matrix->row_count; row++)
    values[row] = dense[normal->place[row]];
}
