/* From a builder to its model. */
#include "base/text.h"
#include "model/builder.h"

#include <string.h>

/* `taken` holds the names of all earlier things of this kind. */
static slotfit_code replay_name(const slotfit_builder *builder, sf_draft *draft, sf_names *taken,
                                const char *prefix, int64_t offset, const char **name) {
  slotfit_error *error = draft->error;
  const int32_t number = taken->count;
  *name = offset == SF_NO_NAME_GIVEN
              ? sf_draft_name(draft, prefix, "", number + 1)
              : sf_draft_copy(draft, builder->text + offset, strlen(builder->text + offset));
  const sf_name *entry = *name ? sf_names_intern(taken, *name, strlen(*name), number) : NULL;
  if (!entry)
    return sf_fail_memory(error);
  SF_REQUIRE(entry->value == number, "numbers %d and %d are both named \"%s\"; rename one",
             entry->value, number, SF_EXCERPT(*name));
  return SLOTFIT_OK;
}

static slotfit_code replay_machines(const slotfit_builder *builder, sf_draft *draft) {
  SF_TRY(sf_draft_make_machines(draft, builder->machine_count, 0, NULL, 0));
  sf_names taken = {.arena = &draft->scratch};
  for (int32_t index = 0; index < builder->machine_count; index++) {
    sf_machine *machine = &draft->model->machines[index];
    machine->cost = builder->machines[index].cost;
    machine->capacity = builder->machines[index].capacity;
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
    const sf_job_entry *entry = &builder->jobs[index];
    sf_job *job = &model->jobs[index];
    *job = (sf_job){
        .row = index, .required = entry->required || entry->locked, .locked = entry->locked};
    if (entry->current != SLOTFIT_NO_MACHINE) {
      job->current = (sf_range){entry->current, 1};
      model->has_current = true;
    }
    model->rows[index] = (sf_row){.start = SF_NO_START, .size = entry->size};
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
    const sf_option_entry *option = &builder->options[index];
    sf_choice choice = {{option->machine, 1}, option->job, option->span.start, option->weight};
    if (option->machine == SLOTFIT_ANY_MACHINE)
      choice.machines = (sf_range){0, model->machine_count};
    if (model->rows[choice.row].end != option->span.end) {
      choice.row = model->row_count++;
      model->rows[choice.row] = model->rows[option->job];
      model->rows[choice.row].end = option->span.end;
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
  SF_TRY(replay_options(builder, draft));
  return builder->statement_count > 0 ? sf_replay_statements(builder, draft) : SLOTFIT_OK;
}

slotfit_code slotfit_builder_finish(const slotfit_builder *builder, slotfit_model **out,
                                    slotfit_error *error) {
  SF_REQUIRE(out, "slotfit_builder_finish needs somewhere to put the model");
  *out = NULL;
  SF_TRY(sf_builder_check(builder, error));
  sf_draft draft;
  const slotfit_code code = sf_draft_close(&draft, replay(builder, &draft, error), out);
  if (code != SLOTFIT_ERROR_INPUT)
    return code;
  if (error) /* what would be a fault in a file is here a fault in the calls */
    error->code = SLOTFIT_ERROR_USAGE;
  return SLOTFIT_ERROR_USAGE;
}
