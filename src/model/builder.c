#include "model/builder.h"

#include "base/text.h"
#include "model/limits.h"

#include <string.h>

slotfit_code slotfit_builder_new(slotfit_builder **out, slotfit_error *error) {
  SF_REQUIRE(out, "slotfit_builder_new needs somewhere to put the builder");
  sf_arena arena = {0};
  *out = SF_NEW(&arena, slotfit_builder, 1);
  if (!*out)
    return sf_fail_memory(error);
  (*out)->arena = arena;
  return SLOTFIT_OK;
}

void slotfit_builder_free(slotfit_builder *builder) {
  if (!builder)
    return;
  sf_arena arena = builder->arena; /* the builder lives in it */
  sf_arena_free(&arena);
}

slotfit_code sf_builder_store_name(slotfit_builder *builder, const char *name, int64_t *offset,
                                   slotfit_error *error) {
  *offset = name ? builder->text_size : SF_NO_NAME_GIVEN;
  if (!name)
    return SLOTFIT_OK;
  int64_t size = 0;
  while (name[size] && sf_utf8_length(name + size))
    size += sf_utf8_length(name + size);
  SF_REQUIRE(!name[size] && size > 0 && size <= SF_MAX_CELL_BYTES,
             "the name \"%s\" must be UTF-8, of 1 to %d bytes", SF_EXCERPT(name),
             (int)SF_MAX_CELL_BYTES);
  if (!SF_RESERVE(&builder->arena, builder->text, builder->text_capacity, *offset + size + 1))
    return sf_fail_memory(error);
  memcpy(builder->text + *offset, name, (size_t)size + 1);
  builder->text_size += size + 1;
  return SLOTFIT_OK;
}

static slotfit_code check_number(const char *kind, int32_t number, int32_t count,
                                 slotfit_error *error) {
  SF_REQUIRE(number >= 0 && number < count, "there is no %s number %d; %d have been added, from 0",
             kind, number, count);
  return SLOTFIT_OK;
}

static slotfit_code check_span(sf_span span, slotfit_error *error) {
  SF_REQUIRE(span.start <= span.end, "an end must not be before its start");
  SF_REQUIRE(span.start >= -SF_MAX_TIME && span.end <= SF_MAX_TIME,
             "times must lie within plus or minus 2^61");
  return SLOTFIT_OK;
}

slotfit_code sf_builder_check(const slotfit_builder *builder, slotfit_error *error) {
  if (builder)
    return SLOTFIT_OK;
  sf_fail(error, SLOTFIT_ERROR_USAGE, "the builder is NULL");
  return SLOTFIT_ERROR_USAGE;
}

slotfit_code sf_builder_check_job(const slotfit_builder *builder, int32_t job,
                                  slotfit_error *error) {
  SF_TRY(sf_builder_check(builder, error));
  return check_number("job", job, builder->job_count, error);
}

slotfit_code sf_builder_check_machine(const slotfit_builder *builder, int32_t machine,
                                      slotfit_error *error) {
  SF_TRY(sf_builder_check(builder, error));
  return check_number("machine", machine, builder->machine_count, error);
}

slotfit_code slotfit_builder_add_machine(slotfit_builder *builder, const char *name, int64_t cost,
                                         int64_t buffer, slotfit_error *error) {
  SF_TRY(sf_builder_check(builder, error));
  SF_REQUIRE(builder->machine_count < SF_MAX_MACHINES, "the limit is %d machines", SF_MAX_MACHINES);
  SF_REQUIRE(cost >= 0 && cost <= SF_MAX_TOTAL_COST - builder->total_cost,
             "costs must be zero or more, and at most 2^62 in total");
  SF_REQUIRE(buffer >= 0 && buffer <= SF_MAX_TIME, "a buffer must be from 0 to 2^61");
  sf_machine_entry machine = {.cost = cost, .buffer = buffer, .capacity = INT64_MAX};
  SF_TRY(sf_builder_store_name(builder, name, &machine.name, error));
  if (!SF_RESERVE(&builder->arena, builder->machines, builder->machine_capacity,
                  builder->machine_count + 1))
    return sf_fail_memory(error);
  builder->machines[builder->machine_count++] = machine;
  builder->total_cost += cost;
  return SLOTFIT_OK;
}

static slotfit_code add_span(slotfit_builder *builder, sf_machine_span span, slotfit_error *error) {
  SF_TRY(sf_builder_check_machine(builder, span.machines.first, error));
  SF_TRY(check_span(span.span, error));
  SF_REQUIRE(builder->span_count < SF_MAX_SPANS, "the limit is %d windows and closures",
             SF_MAX_SPANS);
  if (!SF_RESERVE(&builder->arena, builder->spans, builder->span_capacity, builder->span_count + 1))
    return sf_fail_memory(error);
  builder->spans[builder->span_count++] = span;
  return SLOTFIT_OK;
}

slotfit_code slotfit_builder_add_window(slotfit_builder *builder, int32_t machine, int64_t start,
                                        int64_t end, slotfit_error *error) {
  return add_span(builder, (sf_machine_span){{machine, 1}, {start, end}, false}, error);
}

slotfit_code slotfit_builder_add_closure(slotfit_builder *builder, int32_t machine, int64_t start,
                                         int64_t end, slotfit_error *error) {
  return add_span(builder, (sf_machine_span){{machine, 1}, {start, end}, true}, error);
}

slotfit_code slotfit_builder_add_job(slotfit_builder *builder, const char *name, bool required,
                                     slotfit_error *error) {
  SF_TRY(sf_builder_check(builder, error));
  SF_REQUIRE(builder->job_count < SF_MAX_JOBS, "the limit is %d jobs", SF_MAX_JOBS);
  sf_job_entry job = {.current = SLOTFIT_NO_MACHINE, .required = required};
  SF_TRY(sf_builder_store_name(builder, name, &job.name, error));
  if (!SF_RESERVE(&builder->arena, builder->jobs, builder->job_capacity, builder->job_count + 1))
    return sf_fail_memory(error);
  builder->jobs[builder->job_count++] = job;
  return SLOTFIT_OK;
}

slotfit_code slotfit_builder_add_option(slotfit_builder *builder, int32_t job, int32_t machine,
                                        int64_t start, int64_t end, int64_t weight,
                                        slotfit_error *error) {
  const sf_option_entry option = {job, machine, {start, end}, weight};
  SF_TRY(sf_builder_check_job(builder, job, error));
  if (machine != SLOTFIT_ANY_MACHINE)
    SF_TRY(sf_builder_check_machine(builder, machine, error));
  SF_TRY(check_span(option.span, error));
  SF_REQUIRE(weight >= (builder->jobs[job].required ? -SF_MAX_TOTAL_WEIGHT : 0) &&
                 weight <= SF_MAX_TOTAL_WEIGHT,
             "a weight must be from 0 to 2^62, or from -2^62 if the job was added as required");
  SF_REQUIRE(builder->option_count < SF_MAX_OPTIONS, "the limit is %d options", SF_MAX_OPTIONS);
  if (!SF_RESERVE(&builder->arena, builder->options, builder->option_capacity,
                  builder->option_count + 1))
    return sf_fail_memory(error);
  builder->options[builder->option_count++] = option;
  return SLOTFIT_OK;
}

slotfit_code slotfit_builder_set_current(slotfit_builder *builder, int32_t job, int32_t machine,
                                         bool locked, slotfit_error *error) {
  SF_TRY(sf_builder_check_job(builder, job, error));
  if (machine != SLOTFIT_NO_MACHINE || locked)
    SF_TRY(sf_builder_check_machine(builder, machine, error));
  builder->jobs[job].current = machine;
  builder->jobs[job].first_statement = builder->statement_count;
  builder->jobs[job].locked = locked;
  return SLOTFIT_OK;
}

slotfit_code slotfit_builder_set_capacity(slotfit_builder *builder, int32_t machine,
                                          int64_t capacity, slotfit_error *error) {
  SF_TRY(sf_builder_check_machine(builder, machine, error));
  SF_REQUIRE(capacity >= 0 && capacity <= SF_MAX_TOTAL_WEIGHT, "a capacity must be from 0 to 2^62");
  builder->machines[machine].capacity = capacity;
  return SLOTFIT_OK;
}

slotfit_code slotfit_builder_set_size(slotfit_builder *builder, int32_t job, int64_t size,
                                      slotfit_error *error) {
  SF_TRY(sf_builder_check_job(builder, job, error));
  SF_REQUIRE(size >= 0 && size <= SF_MAX_TOTAL_WEIGHT, "a size must be from 0 to 2^62");
  builder->jobs[job].size = size;
  return SLOTFIT_OK;
}
