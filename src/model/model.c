#include "model/model.h"

void slotfit_model_free(slotfit_model *model) {
  if (!model)
    return;
  sf_arena arena = model->arena; /* the model lives in it */
  sf_arena_free(&arena);
}

int32_t slotfit_model_job_count(const slotfit_model *model) {
  return model ? model->job_count : 0;
}

int32_t slotfit_model_machine_count(const slotfit_model *model) {
  return model ? model->machine_count : 0;
}

const char *slotfit_model_job_name(const slotfit_model *model, int32_t job) {
  return job >= 0 && job < slotfit_model_job_count(model) ? model->jobs[job].name : NULL;
}

const char *slotfit_model_machine_name(const slotfit_model *model, int32_t machine) {
  return machine >= 0 && machine < slotfit_model_machine_count(model)
             ? model->machines[machine].name
             : NULL;
}

const char *slotfit_model_warning(const slotfit_model *model, size_t index) {
  return model && index < (size_t)model->warning_count ? model->warnings[index] : NULL;
}

const sf_choice *sf_model_choice(const slotfit_model *model, int32_t job, int32_t machine) {
  int32_t low = model->jobs[job].first_choice;
  int32_t high = low + model->jobs[job].choice_count;
  while (low < high) {
    const int32_t middle = low + (high - low) / 2;
    const sf_choice *choice = &model->choices[middle];
    if (sf_range_holds(choice->machines, machine))
      return choice;
    if (choice->machines.first < machine)
      low = middle + 1;
    else
      high = middle;
  }
  return NULL;
}

const char *sf_carried_cell(const slotfit_model *model, int32_t row, int32_t carried) {
  return sf_cell(&model->cells, row, model->carried_columns[carried]);
}
