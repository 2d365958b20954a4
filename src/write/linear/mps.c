/* The free MPS format. */
#include "write/linear/matrix.h"

#include "base/blanks.h"

/* A column's equal coefficients in consecutive rows. An option lies in one run of clique rows, so
 * the runs are few beside the coefficients. */
typedef struct {
  int64_t value;
  int32_t first_row, end_row;
  int32_t next; /* of the column, or -1 */
} run;

struct sf_transpose {
  int32_t *first_runs; /* of each column, or -1 */
  run *runs;
};

sf_transpose *sf_transpose_matrix(sf_matrix *matrix) {
  sf_transpose *made = SF_NEW(&matrix->arena, sf_transpose, 1);
  int32_t *first_runs = sf_new_blanks(&matrix->arena, matrix->column_count);
  if (!made || !first_runs)
    return NULL;
  made->first_runs = first_runs;
  int64_t room = 0;
  for (int32_t row = matrix->row_count - 1, count = 0; row >= 0; row--)
    for (int32_t at = matrix->rows[row].first_term; at < sf_matrix_row_end(matrix, row); at++) {
      const sf_matrix_term term = sf_matrix_term_at(matrix, at);
      const int32_t head = first_runs[term.column];
      if (head >= 0 && made->runs[head].first_row == row + 1 &&
          made->runs[head].value == term.value) {
        made->runs[head].first_row = row;
        continue;
      }
      if (!SF_RESERVE(&matrix->arena, made->runs, room, count + 1))
        return NULL;
      made->runs[count] = (run){term.value, row, row + 1, head};
      first_runs[term.column] = count++;
    }
  return made;
}

static void put_name(sf_output *output, const char *before, sf_matrix_name name) {
  sf_put(output, before);
  sf_put_matrix_name(output, name);
}

static void end_line(sf_output *output, int64_t value) {
  sf_put_char(output, ' ');
  sf_put_integer(output, value);
  sf_put_char(output, '\n');
}

static void put_cost(const sf_matrix *matrix, sf_output *output, sf_matrix_name name,
                     int64_t cost) {
  put_name(output, " ", name);
  sf_put_format(output, " %s ", matrix->objective);
  sf_put_decimal(output, (slotfit_decimal){matrix->maximised ? -cost : cost, matrix->places});
  sf_put_char(output, '\n');
}

static void put_columns(const sf_matrix *matrix, const sf_transpose *transpose, bool whole,
                        sf_output *output) {
  for (int32_t index = 0; index < matrix->column_count && !output->failed; index++) {
    const sf_matrix_column *column = &matrix->columns[index];
    if ((column->domain != SF_CONTINUOUS) != whole)
      continue;
    if (column->cost != 0 || column->domain == SF_GENERAL)
      put_cost(matrix, output, column->name, column->cost);
    for (int32_t at = transpose->first_runs[index]; at >= 0; at = transpose->runs[at].next)
      for (int32_t row = transpose->runs[at].first_row; row < transpose->runs[at].end_row; row++) {
        put_name(output, " ", column->name);
        put_name(output, " ", matrix->rows[row].name);
        end_line(output, transpose->runs[at].value);
      }
  }
}

static void put_limits(const sf_matrix *matrix, sf_output *output) {
  sf_put(output, "RHS\n");
  for (int32_t row = 0; row < matrix->row_count; row++)
    if (matrix->rows[row].limit != 0) {
      put_name(output, " limit ", matrix->rows[row].name);
      end_line(output, matrix->rows[row].limit);
    }
  sf_put(output, "BOUNDS\n FX bound one 1\n");
  for (int32_t index = 0; index < matrix->column_count; index++) {
    const sf_matrix_column *column = &matrix->columns[index];
    if (column->domain != SF_CONTINUOUS) {
      put_name(output, " UP bound ", column->name);
      end_line(output, column->domain == SF_BINARY ? 1 : column->most);
    }
  }
}

void sf_write_mps(const sf_matrix *matrix, const sf_transpose *transpose, sf_output *output) {
  /* MPS has no standard way to maximise: CBC ignores OBJSENSE, and GLPK refuses it. */
  if (matrix->maximised)
    sf_put_format(output, "* The %ss are negated, so the least value is minus the most %s.\n",
                  matrix->objective, matrix->objective);
  /* The last word tells COIN-OR's reader not to look for fixed columns. */
  sf_put_format(output, "NAME slotfit FREE\nROWS\n N %s\n", matrix->objective);
  for (int32_t row = 0; row < matrix->row_count; row++) {
    put_name(output, matrix->rows[row].equal ? " E " : " L ", matrix->rows[row].name);
    sf_put_char(output, '\n');
  }
  sf_put(output, "COLUMNS\n");
  put_cost(matrix, output, (sf_matrix_name){.word = "one"}, matrix->constant);
  sf_put(output, " MARKER 'MARKER' 'INTORG'\n");
  put_columns(matrix, transpose, true, output);
  sf_put(output, " MARKER 'MARKER' 'INTEND'\n");
  put_columns(matrix, transpose, false, output);
  put_limits(matrix, output);
  sf_put(output, "ENDATA\n");
}
