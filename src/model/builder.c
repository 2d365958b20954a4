/* The builder records what it is told, and replays that into a draft. */
#include "base/error.h"
#include "base/names.h"
#include "base/text.h"
#include "model/draft.h"
#include "model/limits.h"

#include <string.h>

#define NO_NAME_GIVEN (-1)

typedef struct {
  int64_t name; /* an offset into the builder's text, or NO_NAME_GIVEN */
  int64_t cost, buffer;
} machine_entry;

typedef struct {
  int64_t name;
  int32_t current;
  bool required, locked;
} job_entry;

typedef struct {
  int32_t job, machine;
  sf_span span;
  int64_t weight;
} option_entry;

struct slotfit_builder {
  sf_arena arena;
  char *text;
  machine_entry *machines;
  job_entry *jobs;
  option_entry *options;
  sf_machine_span *spans;
  int32_t machine_count, job_count, option_count, span_count;
  int64_t machine_capacity, job_capacity, option_capacity, span_capacity;
  int64_t text_size, text_capacity, total_cost;
};

#define REQUIRE(condition, ...)                                                                    \
  SF_TRY((condition) ? SLOTFIT_OK : sf_fail(error, SLOTFIT_ERROR_USAGE, __VA_ARGS__))

slotfit_code slotfit_builder_new(slotfit_builder **out, slotfit_error *error) {
  REQUIRE(out, "slotfit_builder_new needs somewhere to put the builder");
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

static slotfit_code store_name(slotfit_builder *builder, const char *name, int64_t *offset,
                               slotfit_error *error) {
  *offset = name ? builder->text_size : NO_NAME_GIVEN;
  if (!name)
    return SLOTFIT_OK;
  int64_t size = 0;
  while (name[size] && sf_utf8_length(name + size))
    size += sf_utf8_length(name + size);
  REQUIRE(!name[size] && size > 0 && size <= SF_MAX_CELL_BYTES,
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
  REQUIRE(number >= 0 && number < count, "there is no %s number %d; %d have been added, from 0",
          kind, number, count);
  return SLOTFIT_OK;
}

static slotfit_code check_span(sf_span span, slotfit_error *error) {
  REQUIRE(span.start <= span.end, "an end must not be before its start");
  REQUIRE(span.start >= -SF_MAX_TIME && span.end <= SF_MAX_TIME,
          "times must lie within plus or minus 2^61");
  return SLOTFIT_OK;
}

static slotfit_code check_builder(const slotfit_builder *builder, slotfit_error *error) {
  if (builder)
    return SLOTFIT_OK;
  sf_fail(error, SLOTFIT_ERROR_USAGE, "the builder is NULL");
  return SLOTFIT_ERROR_USAGE;
}

slotfit_code slotfit_builder_add_machine(slotfit_builder *builder, const char *name, int64_t cost,
                                         int64_t buffer, slotfit_error *error) {
  SF_TRY(check_builder(builder, error));
  REQUIRE(builder->machine_count < SF_MAX_MACHINES, "the limit is %d machines", SF_MAX_MACHINES);
  REQUIRE(cost >= 0 && cost <= SF_MAX_TOTAL_COST - builder->total_cost,
          "costs must be zero or more, and at most 2^62 in total");
  REQUIRE(buffer >= 0 && buffer <= SF_MAX_TIME, "a buffer must be from 0 to 2^61");
  machine_entry machine = {.cost = cost, .buffer = buffer};
  SF_TRY(store_name(builder, name, &machine.name, error));
  if (!SF_RESERVE(&builder->arena, builder->machines, builder->machine_capacity,
                  builder->machine_count + 1))
    return sf_fail_memory(error);
  builder->machines[builder->machine_count++] = machine;
  builder->total_cost += cost;
  return SLOTFIT_OK;
}

static slotfit_code add_span(slotfit_builder *builder, sf_machine_span span, slotfit_error *error) {
  SF_TRY(check_builder(builder, error));
  SF_TRY(check_number("machine", span.machines.first, builder->machine_count, error));
  SF_TRY(check_span(span.span, error));
  REQUIRE(builder->span_count < SF_MAX_SPANS, "the limit is %d windows and closures", SF_MAX_SPANS);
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
  SF_TRY(check_builder(builder, error));
  REQUIRE(builder->job_count < SF_MAX_JOBS, "the limit is %d jobs", SF_MAX_JOBS);
  job_entry job = {.current = SLOTFIT_NO_MACHINE, .required = required};
  SF_TRY(store_name(builder, name, &job.name, error));
  if (!SF_RESERVE(&builder->arena, builder->jobs, builder->job_capacity, builder->job_count + 1))
    return sf_fail_memory(error);
  builder->jobs[builder->job_count++] = job;
  return SLOTFIT_OK;
}

slotfit_code slotfit_builder_add_option(slotfit_builder *builder, int32_t job, int32_t machine,
                                        int64_t start, int64_t end, int64_t weight,
                                        slotfit_error *error) {
  const option_entry option = {job, machine, {start, end}, weight};
  SF_TRY(check_builder(builder, error));
  SF_TRY(check_number("job", job, builder->job_count, error));
  if (machine != SLOTFIT_ANY_MACHINE)
    SF_TRY(check_number("machine", machine, builder->machine_count, error));
  SF_TRY(check_span(option.span, error));
  REQUIRE(weight >= 0 && weight <= SF_MAX_TOTAL_WEIGHT, "a weight must be from 0 to 2^62");
  REQUIRE(builder->option_count < SF_MAX_OPTIONS, "the limit is %d options", SF_MAX_OPTIONS);
  if (!SF_RESERVE(&builder->arena, builder->options, builder->option_capacity,
                  builder->option_count + 1))
    return sf_fail_memory(error);
  builder->options[builder->option_count++] = option;
  return SLOTFIT_OK;
}

slotfit_code slotfit_builder_set_current(slotfit_builder *builder, int32_t job, int32_t machine,
                                         bool locked, slotfit_error *error) {
  SF_TRY(check_builder(builder, error));
  SF_TRY(check_number("job", job, builder->job_count, error));
  if (machine != SLOTFIT_NO_MACHINE || locked)
    SF_TRY(check_number("machine", machine, builder->machine_count, error));
  builder->jobs[job].current = machine;
  builder->jobs[job].locked = locked;
  return SLOTFIT_OK;
}

/* `taken` holds the names of all earlier things of this kind. */
static slotfit_code replay_name(const slotfit_builder *builder, sf_draft *draft, sf_names *taken,
                                const char *prefix, int64_t offset, const char **name) {
  slotfit_error *error = draft->error;
  const int32_t number = taken->count;
  *name = offset == NO_NAME_GIVEN
              ? sf_draft_name(draft, prefix, "", number + 1)
              : sf_draft_copy(draft, builder->text + offset, strlen(builder->text + offset));
  const sf_name *entry = *name ? sf_names_intern(taken, *name, strlen(*name), number) : NULL;
  if (!entry)
    return sf_fail_memory(error);
  REQUIRE(entry->value == number, "numbers %d and %d are both named \"%s\"; rename one",
          entry->value, number, SF_EXCERPT(*name));
  return SLOTFIT_OK;
}

static slotfit_code replay_machines(const slotfit_builder *builder, sf_draft *draft) {
  SF_TRY(sf_draft_make_machines(draft, builder->machine_count, 0, NULL, 0));
  sf_names taken = {.arena = &draft->scratch};
  for (int32_t index = 0; index < builder->machine_count; index++) {
    sf_machine *machine = &draft->model->machines[index];
    machine->cost = builder->machines[index].cost;
    machine->buffer = builder->machines[index].buffer;
    SF_TRY(replay_name(builder, draft, &taken, "M", builder->machines[index].name, &machine->name));
  }
  for (int32_t index = 0; index < builder->span_count; index++)
    SF_TRY(sf_draft_add_span(draft, builder->spans[index]));
  return SLOTFIT_OK;
}

static slotfit_code replay_jobs(const slotfit_builder *builder, sf_draft *draft) {
  slotfit_model *model = draft->model;
  SF_TRY(sf_draft_make_rows(draft, builder->job_count + builder->option_count, builder->job_count));
  model->row_count = model->job_count = builder->job_count;
  sf_names taken = {.arena = &draft->scratch};
  for (int32_t index = 0; index < builder->job_count; index++) {
    const job_entry *entry = &builder->jobs[index];
    sf_job *job = &model->jobs[index];
    *job = (sf_job){
        .row = index, .required = entry->required || entry->locked, .locked = entry->locked};
    if (entry->current != SLOTFIT_NO_MACHINE) {
      job->current = (sf_range){entry->current, 1};
      model->has_current = true;
    }
    model->rows[index].start = SF_NO_START;
    draft->row_jobs[index] = index;
    SF_TRY(replay_name(builder, draft, &taken, "J", entry->name, &job->name));
  }
  return SLOTFIT_OK;
}

/* A job's first option sets the end of its first row; an option that ends otherwise gets its own.
 */
static slotfit_code replay_options(const slotfit_builder *builder, sf_draft *draft) {
  slotfit_model *model = draft->model;
  for (int32_t index = builder->option_count - 1; index >= 0; index--)
    model->rows[builder->options[index].job].end = builder->options[index].span.end;
  for (int32_t index = 0; index < builder->option_count; index++) {
    const option_entry *option = &builder->options[index];
    sf_choice choice = {{option->machine, 1}, option->job, option->span.start, option->weight};
    if (option->machine == SLOTFIT_ANY_MACHINE)
      choice.machines = (sf_range){0, model->machine_count};
    if (model->rows[choice.row].end != option->span.end) {
      choice.row = model->row_count++;
      model->rows[choice.row] = (sf_row){.start = SF_NO_START, .end = option->span.end};
      draft->row_jobs[choice.row] = option->job;
    }
    SF_TRY(sf_draft_add_choice(draft, choice));
  }
  return SLOTFIT_OK;
}

static slotfit_code replay(const slotfit_builder *builder, sf_draft *draft, slotfit_error *error) {
  SF_TRY(sf_draft_open(draft, "the builder", error));
  SF_TRY(replay_machines(builder, draft));
  SF_TRY(replay_jobs(builder, draft));
  return replay_options(builder, draft);
}

slotfit_code slotfit_builder_finish(const slotfit_builder *builder, slotfit_model **out,
                                    slotfit_error *error) {
  REQUIRE(out, "slotfit_builder_finish needs somewhere to put the model");
  *out = NULL;
  SF_TRY(check_builder(builder, error));
  sf_draft draft;
  const slotfit_code code = sf_draft_close(&draft, replay(builder, &draft, error), out);
  if (code != SLOTFIT_ERROR_INPUT)
    return code;
  if (error) /* what would be a fault in a file is here a fault in the calls */
    error->code = SLOTFIT_ERROR_USAGE;
  return SLOTFIT_ERROR_USAGE;
}
