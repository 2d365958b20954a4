/* Random instances. Only integers are drawn, so a seed means the same on every platform. */
#include "base/arena.h"
#include "base/error.h"
#include "base/numbers.h"
#include "base/output.h"
#include "model/limits.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

enum { SHORTEST = 10, LONGEST = 200, HEAVIEST = 100, ELIGIBLE_IN_TEN = 3 };
enum { OTHER_BYTES = 36, MOST_NAMED = SF_MAX_COLUMNS - 3 };
enum { CLAUSE_SIZE = 3, OCCURRENCES = 4, MOST_VARIABLES = 3000000 };

typedef enum { IDENTICAL, ELIGIBLE, UNRELATED } machine_kind;
typedef enum { RANDOM_WEIGHT, LENGTH_AS_WEIGHT, UNIT_WEIGHT } weight_kind;

typedef struct {
  const char *name;
  machine_kind machines;
  weight_kind weights;
  int32_t load_in_tenths; /* the work offered, over what the machines can do */
} job_family;

static const job_family FAMILIES[] = {
    {"elig", ELIGIBLE, RANDOM_WEIGHT, 13},       {"prop", ELIGIBLE, LENGTH_AS_WEIGHT, 13},
    {"unrel", UNRELATED, RANDOM_WEIGHT, 20},     {"unit", UNRELATED, UNIT_WEIGHT, 20},
    {"identical", IDENTICAL, RANDOM_WEIGHT, 13},
};

static int32_t draw(sf_random *random, int32_t least, int32_t most) {
  return least + sf_random_below(random, most - least + 1);
}

static void put_field(sf_output *output, const char *before, int64_t value) {
  sf_put(output, before);
  sf_put_integer(output, value);
}

static void put_header(sf_output *output, machine_kind kind, int32_t machines) {
  sf_put(output, kind == UNRELATED ? "id,deadline,weight" : "id,start,end,weight");
  if (kind == ELIGIBLE)
    sf_put(output, ",machines");
  for (int32_t machine = 1; kind == UNRELATED && machine <= machines; machine++)
    put_field(output, ",duration:M", machine);
  sf_put_char(output, '\n');
}

/* A blank list would mean every machine, so a job that draws none is given one. */
static void put_eligible(sf_output *output, sf_random *random, int32_t machines) {
  bool listed = false;
  for (int32_t machine = 1; machine <= machines; machine++)
    if (sf_random_below(random, 10) < ELIGIBLE_IN_TEN) {
      put_field(output, listed ? "|M" : ",M", machine);
      listed = true;
    }
  if (!listed)
    put_field(output, ",M", draw(random, 1, machines));
}

static void put_jobs(sf_output *output, sf_random *random, const job_family *family, int32_t jobs,
                     int32_t machines) {
  const int64_t work = (int64_t)jobs * (SHORTEST + LONGEST) / 2;
  const int32_t horizon = (int32_t)(work * 10 / ((int64_t)family->load_in_tenths * machines));
  put_header(output, family->machines, machines);
  for (int32_t job = 1; job <= jobs && !output->failed; job++) {
    const int32_t length = draw(random, SHORTEST, LONGEST);
    const int32_t end = draw(random, 0, horizon) + LONGEST * 3 / 2; /* no start is negative */
    const int32_t weight = draw(random, 1, HEAVIEST);
    put_field(output, "J", job);
    if (family->machines != UNRELATED)
      put_field(output, ",", end - length);
    put_field(output, ",", end);
    put_field(output, ",",
              family->weights == RANDOM_WEIGHT ? weight
              : family->weights == UNIT_WEIGHT ? 1
                                               : length);
    if (family->machines == ELIGIBLE)
      put_eligible(output, random, machines);
    for (int32_t machine = 0; family->machines == UNRELATED && machine < machines; machine++)
      put_field(output, ",", draw(random, (length + 1) / 2, length * 3 / 2));
    sf_put_char(output, '\n');
  }
}

/* At least what an average row takes. */
static int64_t bytes_for_machines(machine_kind kind, int64_t machines) {
  const int64_t name_bytes = snprintf(NULL, 0, "|M%" PRId64, machines);
  return kind == UNRELATED  ? 4 * machines
         : kind == ELIGIBLE ? machines * name_bytes * ELIGIBLE_IN_TEN / 10
                            : 0;
}

static slotfit_code generate_jobs(sf_output *output, sf_random *random, const job_family *family,
                                  int64_t jobs, int64_t machines, slotfit_error *error) {
  if (jobs < 1 || jobs > SF_MAX_JOBS)
    return sf_fail(error, SLOTFIT_ERROR_USAGE, "--jobs must be from 1 to %d", SF_MAX_JOBS);
  if (machines < 1 || machines > SF_MAX_MACHINES)
    return sf_fail(error, SLOTFIT_ERROR_USAGE, "--machines must be from 1 to %d", SF_MAX_MACHINES);
  const int64_t row_bytes = OTHER_BYTES + bytes_for_machines(family->machines, machines);
  if (jobs * row_bytes > SF_MAX_FILE_BYTES ||
      (family->machines != IDENTICAL && machines > MOST_NAMED))
    return sf_fail(error, SLOTFIT_ERROR_USAGE,
                   "the table would be too large to read: it may have %d MiB and name %d machines; "
                   "ask for fewer jobs or machines",
                   (int)(SF_MAX_FILE_BYTES >> 20), MOST_NAMED);
  put_jobs(output, random, family, (int32_t)jobs, (int32_t)machines);
  return SLOTFIT_OK;
}

static void swap(int32_t *slots, int32_t a, int32_t b) {
  const int32_t held = slots[a];
  slots[a] = slots[b];
  slots[b] = held;
}

static int32_t repeats_in_clause(const int32_t *slots, int32_t slot) {
  const int32_t *clause = slots + (slot - slot % CLAUSE_SIZE);
  return (clause[0] == clause[1]) + (clause[0] == clause[2]) + (clause[1] == clause[2]);
}

/* Deals four copies of each variable into clauses, then trades copies until none repeats in a
 * clause. A trade never adds a repeat to the other clause, so finished clauses stay finished. */
static void deal_variables(sf_random *random, int32_t *slots, int32_t count) {
  for (int32_t slot = 0; slot < count; slot++) {
    slots[slot] = slot / OCCURRENCES + 1;
    swap(slots, slot, draw(random, 0, slot));
  }
  for (int32_t first = 0; first < count; first += CLAUSE_SIZE)
    while (repeats_in_clause(slots, first) > 0) {
      const int32_t own = first + sf_random_below(random, CLAUSE_SIZE);
      const int32_t other = sf_random_below(random, count);
      const int32_t before = repeats_in_clause(slots, other);
      swap(slots, own, other);
      if (repeats_in_clause(slots, other) > before)
        swap(slots, own, other);
    }
}

static slotfit_code generate_formula(sf_output *output, sf_random *random, int64_t variables,
                                     slotfit_error *error) {
  if (variables < CLAUSE_SIZE || variables > MOST_VARIABLES || variables % CLAUSE_SIZE != 0)
    return sf_fail(error, SLOTFIT_ERROR_USAGE,
                   "--variables must be a multiple of 3, from 3 to %d: each variable occurs four "
                   "times, in clauses of three",
                   MOST_VARIABLES);
  const int32_t count = (int32_t)variables * OCCURRENCES;
  sf_arena arena = {0};
  int32_t *slots = SF_NEW_RAW(&arena, int32_t, count);
  if (!slots)
    return sf_fail_memory(error);
  deal_variables(random, slots, count);
  put_field(output, "p cnf ", variables);
  put_field(output, " ", count / CLAUSE_SIZE);
  sf_put_char(output, '\n');
  for (int32_t slot = 0; slot < count; slot++) {
    sf_put_integer(output, sf_random_below(random, 2) ? slots[slot] : -slots[slot]);
    sf_put(output, slot % CLAUSE_SIZE == CLAUSE_SIZE - 1 ? " 0\n" : " ");
  }
  sf_arena_free(&arena);
  return SLOTFIT_OK;
}

slotfit_code slotfit_generate(const char *family, int64_t size, int64_t machines, uint64_t seed,
                              slotfit_sink sink, slotfit_error *error) {
  const job_family *found = NULL;
  for (size_t index = 0; family && index < sizeof FAMILIES / sizeof *FAMILIES; index++)
    if (strcmp(family, FAMILIES[index].name) == 0)
      found = &FAMILIES[index];
  sf_random random = {sf_mix(seed)};
  sf_output output;
  sf_output_start(&output, sink);
  if (found)
    SF_TRY(generate_jobs(&output, &random, found, size, machines, error));
  else if (family && strcmp(family, "sat34") == 0)
    SF_TRY(generate_formula(&output, &random, size, error));
  else
    return sf_fail(error, SLOTFIT_ERROR_USAGE,
                   "there is no family '%.100s'; use elig, prop, unrel, unit, identical or sat34",
                   family ? family : "");
  return sf_output_finish(&output, error);
}
