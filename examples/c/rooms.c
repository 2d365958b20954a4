/* Solves a job table and a machine table, and prints where each job goes.
 *
 *   cc rooms.c $(pkg-config --cflags --libs slotfit) -o rooms
 *   ./rooms ../rooms/jobs.csv ../rooms/machines.csv
 */
#include <slotfit.h>

#include <stdio.h>

static void print_schedule(const slotfit_model *model, const slotfit_result *result) {
  for (int32_t job = 0; job < slotfit_model_job_count(model); job++) {
    const int32_t machine = slotfit_result_machine(result, job);
    printf("%s: %s\n", slotfit_model_job_name(model, job),
           machine == SLOTFIT_NO_MACHINE ? "left out" : slotfit_model_machine_name(model, machine));
  }
  char weight[SLOTFIT_DECIMAL_SIZE];
  printf("weight %s, %s\n",
         slotfit_decimal_format(slotfit_result_figure(result, SLOTFIT_FIGURE_WEIGHT), weight),
         slotfit_result_status(result) == SLOTFIT_OPTIMAL ? "optimal" : "not proven");
}

int main(int argc, char **argv) {
  if (argc != 3) {
    fprintf(stderr, "usage: %s JOBS MACHINES\n", argv[0]);
    return 2;
  }
  const slotfit_source jobs = {argv[1], NULL, 0, false};
  const slotfit_source machines = {argv[2], NULL, 0, false};
  slotfit_options *options = NULL;
  slotfit_model *model = NULL;
  slotfit_result *result = NULL;
  slotfit_error error;
  int status = 0;

  if (slotfit_options_new(&options, &error) != SLOTFIT_OK ||
      slotfit_options_set(options, "time-limit", "5", &error) != SLOTFIT_OK ||
      slotfit_model_read(&jobs, &machines, NULL, options, &model, &error) != SLOTFIT_OK ||
      slotfit_solve(model, options, &result, &error) != SLOTFIT_OK) {
    fprintf(stderr, "%s\n", error.message);
    status = 2;
  } else if (slotfit_result_has_schedule(result)) {
    print_schedule(model, result);
  } else {
    puts("no schedule");
    status = 1;
  }

  slotfit_result_free(result);
  slotfit_model_free(model);
  slotfit_options_free(options);
  return status;
}
