#include "read/dimacs.h"

#include "model/limits.h"
#include "read/dimacs_words.h"

#include <inttypes.h>

typedef struct {
  sf_number_list list;
  int64_t capacity;
} growing_list;

static slotfit_code append(const sf_words *words, sf_arena *arena, growing_list *growing,
                           int64_t number) {
  sf_number_list *list = &growing->list;
  if (list->count > SF_MAX_JOBS)
    return sf_fail_at(words->error, words->file, words->line, 0,
                      "the file holds too many numbers; the limit is %d", SF_MAX_JOBS);
  if (!SF_RESERVE(arena, list->numbers, growing->capacity, list->count + 1))
    return sf_fail_memory(words->error);
  list->numbers[list->count++] = (int32_t)number;
  return SLOTFIT_OK;
}

/* SATLIB's files end at a line with a per cent sign. The last clause may lack its zero. */
static slotfit_code read_clauses(sf_words *words, sf_arena *arena, sf_formula *formula) {
  growing_list literals = {0}, firsts = {0};
  bool inside_clause = false;
  SF_TRY(append(words, arena, &firsts, 0));
  while (sf_words_next_line(words) && !sf_words_take(words, "%"))
    while (sf_words_left_on_line(words)) {
      int64_t literal = 0;
      SF_TRY(sf_words_number(words, "a literal", -formula->variable_count, formula->variable_count,
                             &literal));
      inside_clause = literal != 0;
      SF_TRY(inside_clause ? append(words, arena, &literals, literal)
                           : append(words, arena, &firsts, literals.list.count));
    }
  if (inside_clause)
    SF_TRY(append(words, arena, &firsts, literals.list.count));
  formula->literals = literals.list.numbers;
  formula->first_literal = firsts.list.numbers;
  formula->clause_count = firsts.list.count - 1;
  return SLOTFIT_OK;
}

slotfit_code sf_formula_read(const slotfit_source *source, sf_arena *arena, sf_formula *formula,
                             slotfit_error *error) {
  sf_words words;
  SF_TRY(sf_words_open(source, arena, &words, error));
  if (!sf_words_next_line(&words) || !sf_words_take(&words, "p") || !sf_words_take(&words, "cnf"))
    return sf_words_expected(&words, "the line 'p cnf VARIABLES CLAUSES' of a DIMACS formula");
  const int64_t header_line = words.line;
  int64_t variables = 0, clauses = 0;
  SF_TRY(sf_words_number(&words, "a number of variables", 0, SF_MAX_JOBS, &variables));
  SF_TRY(sf_words_number(&words, "a number of clauses", 0, SF_MAX_JOBS, &clauses));
  SF_TRY(sf_words_end_line(&words));
  *formula = (sf_formula){.file = words.file, .variable_count = (int32_t)variables};
  SF_TRY(read_clauses(&words, arena, formula));
  if (formula->clause_count != clauses)
    return sf_fail_at(error, words.file, header_line, 0,
                      "the header promises %" PRId64 " clauses, but the file holds %d; if the file "
                      "is whole and each clause ends with 0, correct the header",
                      clauses, formula->clause_count);
  return SLOTFIT_OK;
}

slotfit_code sf_number_list_read(const slotfit_source *source, const char *what, int32_t least,
                                 int32_t most, sf_arena *arena, sf_number_list *list,
                                 slotfit_error *error) {
  sf_words words;
  growing_list numbers = {0};
  SF_TRY(sf_words_open(source, arena, &words, error));
  while (sf_words_next_line(&words)) {
    if (sf_words_take(&words, "s") || sf_words_take(&words, "SAT"))
      sf_words_skip_rest(&words);
    (void)sf_words_take(&words, "v");
    while (sf_words_left_on_line(&words)) {
      int64_t number = 0;
      if (sf_words_take(&words, "0"))
        continue;
      SF_TRY(sf_words_number(&words, what, least, most, &number));
      if (number != 0)
        SF_TRY(append(&words, arena, &numbers, number));
    }
  }
  *list = numbers.list;
  list->file = words.file;
  return SLOTFIT_OK;
}
