#include "base/calendar.h"
#include "model/options.h"

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

#include <cmocka.h>

static int make_options(void **state) {
  return (int)slotfit_options_new((slotfit_options **)state, NULL);
}

static int free_options(void **state) {
  slotfit_options_free(*state);
  return 0;
}

static const slotfit_options *with(void **state, const char *name, const char *value) {
  assert_int_equal(slotfit_options_set(*state, name, value, NULL), SLOTFIT_OK);
  return *state;
}

static void defaults_are_as_documented(void **state) {
  const slotfit_options *options = *state;
  assert_true(options->time_limit == 10 && options->gap == 0);
  assert_int_equal(options->memory_limit, (int64_t)4 << 30);
  assert_int_equal(options->work_limit, INT64_MAX);
}

static void numbers_are_read_in_each_form(void **state) {
  assert_true(with(state, "time-limit", "0.25")->time_limit == 0.25);
  assert_true(with(state, "time-limit", "1e-05")->time_limit == 1e-5);
  assert_true(with(state, "time-limit", "30s")->time_limit == 30);
  assert_true(isinf(with(state, "time-limit", "none")->time_limit));
  assert_true(with(state, "gap", "2%")->gap == 0.02);
  assert_true(with(state, "gap", ".02")->gap == 0.02);
  assert_int_equal(with(state, "work-limit", "2.5e9")->work_limit, 2500000000);
  assert_int_equal(with(state, "memory-limit", "1.5 GiB")->memory_limit, (int64_t)3 << 29);
  assert_int_equal(with(state, "memory-limit", "64k")->memory_limit, 65536);
  assert_int_equal(with(state, "memory-limit", "1000000")->memory_limit, 1000000);
  assert_int_equal(with(state, "seed", "18446744073709551615")->seed, UINT64_MAX);
}

static void a_target_is_exact(void **state) {
  assert_int_equal(with(state, "target", "18014398509481985")->target.units, 18014398509481985);
  const slotfit_decimal target = with(state, "target", "130.7500000000000000000000000")->target;
  assert_int_equal(target.units, 13075);
  assert_int_equal(target.places, 2);
  assert_int_equal(with(state, "target", " -2.5")->target.units, -25);
}

static void words_ignore_case_and_spaces(void **state) {
  const sf_objectives list = with(state, "objective", "Moves, weight")->objectives;
  assert_true(list.count == 2 && list.items[0] == SF_MOVES && list.items[1] == SF_WEIGHT);
  assert_int_equal(with(state, "method", "SEARCH")->method, SF_SEARCH);
  assert_int_equal(with(state, "simd", "avx512")->simd, SF_SIMD_AVX512);
  assert_int_equal(with(state, "date-order", "mdy")->date_order, SF_DATES_MDY);
  assert_int_equal(with(state, "decimal-mark", "point")->decimal_mark, SF_MARK_POINT);
  assert_true(with(state, "inclusive-end", "yes")->inclusive_end);
  assert_false(with(state, "inclusive-end", "no")->inclusive_end);
}

static void columns_add_up(void **state) {
  with(state, "column", "start = Check in");
  const slotfit_options *options = with(state, "column", "weight=a=b");
  assert_int_equal(options->column_count, 2);
  assert_string_equal(options->columns[0].name, "start");
  assert_string_equal(options->columns[0].header, "Check in");
  assert_string_equal(options->columns[1].header, "a=b");
}

static void filters_and_defaults_add_up(void **state) {
  with(state, "where", "Status != cancelled*|no show");
  with(state, "where", "Room=");
  with(state, "default", "end = never");
  const slotfit_options *options = with(state, "default", "duration=45m");
  assert_true(options->filter_count == 2 && options->default_count == 2);
  assert_true(options->filters[0].negated && !options->filters[1].negated);
  assert_string_equal(options->filters[0].header, "Status");
  assert_string_equal(options->filters[0].pattern, "cancelled*|no show");
  assert_string_equal(options->filters[1].pattern, "");
  assert_string_equal(options->defaults[0].name, "end");
  assert_string_equal(options->defaults[1].value, "45m");
}

static void times_and_units_are_read_in_each_form(void **state) {
  static const char *const sixes[] = {"06:00", "6", "0600", "6 am", " 6:00:00 "};
  for (size_t at = 0; at < sizeof sixes / sizeof *sixes; at++)
    assert_int_equal(with(state, "day-starts", sixes[at])->day_start, 6 * SF_HOUR);
  assert_int_equal(with(state, "duration-unit", "Minutes")->duration_unit, SF_MINUTE);
  assert_int_equal(with(state, "time-format", "excel")->time_format, SF_BARE_EXCEL);
}

static void a_refused_value_changes_nothing(void **state) {
  static const char *const refused[][2] = {
      {"time-limit", "nan"},   {"time-limit", "1e999"}, {"time-limit", "5m"},
      {"gap", "1.5"},          {"gap", "1,5"},          {"target", "1e19"},
      {"target", "--1"},       {"target", ""},          {"threads", "1.5"},
      {"seed", "2e19"},        {"memory-limit", "512"}, {"memory-limit", "0G"},
      {"objective", ""},       {"objective", "moves,"}, {"objective", "moves,moves"},
      {"method", "flo"},       {"method", "flows"},     {"certify", "maybe"},
      {"column", "start"},     {"column", "=x"},        {"buffer", " "},
      {"buffer", "\xff"},      {"machine-count", "0"},  {"time_limit", "1"},
      {"where", "Status"},     {"where", "!=x"},        {"default", "end="},
      {"day-starts", "24:00"}, {"day-starts", "0675"},  {"duration-unit", "month"},
      {"time-format", "iso"}};
  const slotfit_options *options = *state;
  for (size_t index = 0; index < sizeof refused / sizeof *refused; index++) {
    slotfit_error error;
    assert_int_equal(slotfit_options_set(*state, refused[index][0], refused[index][1], &error),
                     SLOTFIT_ERROR_USAGE);
    assert_true(strlen(error.message) > 0);
  }
  assert_false(options->has_target || options->objectives.count || options->column_count);
  defaults_are_as_documented(state);
}

#define TEST(name) cmocka_unit_test_setup_teardown(name, make_options, free_options)

int main(void) {
  const struct CMUnitTest tests[] = {TEST(defaults_are_as_documented),
                                     TEST(numbers_are_read_in_each_form),
                                     TEST(a_target_is_exact),
                                     TEST(words_ignore_case_and_spaces),
                                     TEST(columns_add_up),
                                     TEST(filters_and_defaults_add_up),
                                     TEST(times_and_units_are_read_in_each_form),
                                     TEST(a_refused_value_changes_nothing)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
