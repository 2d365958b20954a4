/* The CPLEX LP format. */
#include "write/linear/matrix.h"

enum { TERMS_IN_A_LINE = 6 };

static void start_term(sf_output *output, int32_t index, int64_t value) {
  if (index > 0 && index % TERMS_IN_A_LINE == 0)
    sf_put(output, "\n ");
  sf_put(output, value < 0 ? " - " : " + ");
}

static void put_size(sf_output *output, int64_t value, int32_t places) {
  sf_put_decimal(output, (slotfit_decimal){value < 0 ? -value : value, places});
  sf_put_char(output, ' ');
}

static void put_objective(const sf_matrix *matrix, sf_output *output) {
  sf_put_format(output, "%s\n %s:", matrix->maximised ? "Maximize" : "Minimize", matrix->objective);
  start_term(output, 0, matrix->constant);
  put_size(output, matrix->constant, matrix->places);
  sf_put(output, "one");
  for (int32_t index = 0, terms = 1; index < matrix->column_count; index++) {
    const sf_matrix_column *column = &matrix->columns[index];
    if (column->cost == 0 && column->domain != SF_GENERAL)
      continue;
    start_term(output, terms++, column->cost);
    put_size(output, column->cost, matrix->places);
    sf_put_matrix_name(output, column->name);
  }
  sf_put_char(output, '\n');
}

static void put_row(const sf_matrix *matrix, sf_output *output, int32_t index) {
  const sf_matrix_row *row = &matrix->rows[index];
  const int32_t end = sf_matrix_row_end(matrix, index);
  sf_put_char(output, ' ');
  sf_put_matrix_name(output, row->name);
  sf_put(output, end == row->first_term ? ": 0 one" : ":");
  for (int32_t at = row->first_term; at < end; at++) {
    const sf_matrix_term term = sf_matrix_term_at(matrix, at);
    /* A last term that is subtracted stands for the limit, and stays on its line as that does. */
    start_term(output, at == end - 1 && term.value < 0 ? 0 : at - row->first_term, term.value);
    if (term.value != 1 && term.value != -1)
      put_size(output, term.value, 0);
    sf_put_matrix_name(output, matrix->columns[term.column].name);
  }
  sf_put(output, row->equal ? " = " : " <= ");
  sf_put_integer(output, row->limit);
  sf_put_char(output, '\n');
}

static void put_section(const sf_matrix *matrix, sf_output *output, sf_matrix_domain domain,
                        const char *heading) {
  for (int32_t index = 0; index < matrix->column_count; index++) {
    if (matrix->columns[index].domain != domain)
      continue;
    sf_put(output, heading);
    heading = "";
    sf_put_char(output, ' ');
    sf_put_matrix_name(output, matrix->columns[index].name);
    sf_put_char(output, '\n');
  }
}

void sf_write_lp(const sf_matrix *matrix, sf_output *output) {
  put_objective(matrix, output);
  sf_put(output, "Subject To\n");
  for (int32_t row = 0; row < matrix->row_count && !output->failed; row++)
    put_row(matrix, output, row);
  sf_put(output, "Bounds\n one = 1\n");
  for (int32_t index = 0; index < matrix->column_count; index++) {
    if (matrix->columns[index].domain != SF_GENERAL)
      continue;
    sf_put(output, " 0 <= ");
    sf_put_matrix_name(output, matrix->columns[index].name);
    sf_put_format(output, " <= %d\n", matrix->columns[index].most);
  }
  put_section(matrix, output, SF_GENERAL, "General\n");
  put_section(matrix, output, SF_BINARY, "Binary\n");
  sf_put(output, "End\n");
}
