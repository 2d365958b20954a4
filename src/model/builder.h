/* The builder records what it is told, and replays that into a draft. */
#pragma once

#include "base/error.h"
#include "model/draft.h"

#define SF_NO_NAME_GIVEN (-1)

typedef struct {
  int64_t name; /* an offset into the builder's text, or SF_NO_NAME_GIVEN */
  int64_t cost, buffer, capacity;
} sf_machine_entry;

typedef struct {
  int64_t name, size;
  int32_t current;
  int32_t first_statement; /* of those that may add to `current` */
  bool required, locked;
} sf_job_entry;

typedef struct {
  int32_t job, machine;
  sf_span span;
  int64_t weight;
} sf_option_entry;

/* A call that states one of the rules that most models lack. */
typedef struct {
  enum {
    SF_STATES_CURRENT,
    SF_STATES_MEETING,
    SF_STATES_BUFFERS,
    SF_STATES_SEATS,
    SF_STATES_TIE,
    SF_STATES_JOB_PLACES,
    SF_STATES_MACHINE_PLACES,
    SF_STATES_LIMIT,
    SF_STATES_BLOCK,
    SF_STATES_TRIP
  } kind;
  int32_t subject;    /* its job or machine */
  int64_t numbers[2]; /* its other arguments, in their order */
  int64_t names[2];
} sf_statement;

struct slotfit_builder {
  sf_arena arena;
  char *text;
  sf_machine_entry *machines;
  sf_job_entry *jobs;
  sf_option_entry *options;
  sf_machine_span *spans;
  sf_statement *statements;
  int32_t machine_count, job_count, option_count, span_count, statement_count;
  int64_t machine_capacity, job_capacity, option_capacity, span_capacity, statement_capacity;
  int64_t text_size, text_capacity, total_cost;
};

/* In a function that has an `error`. */
#define SF_REQUIRE(condition, ...)                                                                 \
  SF_TRY((condition) ? SLOTFIT_OK : sf_fail(error, SLOTFIT_ERROR_USAGE, __VA_ARGS__))

/* Each refuses a NULL builder, and the last two a number that it has not given out. */
slotfit_code sf_builder_check(const slotfit_builder *builder, slotfit_error *error);
slotfit_code sf_builder_check_job(const slotfit_builder *builder, int32_t job,
                                  slotfit_error *error);
slotfit_code sf_builder_check_machine(const slotfit_builder *builder, int32_t machine,
                                      slotfit_error *error);

/* `name` may be NULL. */
slotfit_code sf_builder_store_name(slotfit_builder *builder, const char *name, int64_t *offset,
                                   slotfit_error *error);

/* Once the draft has its machines, jobs and options. */
slotfit_code sf_replay_statements(const slotfit_builder *builder, sf_draft *draft);
