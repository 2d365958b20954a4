/* A reduction and its schedules as ordinary tables. */
#include "reduce/reduction.h"

#include "write/text.h"

#include <string.h>

static void put_numbers(sf_output *output, int64_t units, int32_t places, int32_t count) {
  char cell[1 + SLOTFIT_DECIMAL_SIZE] = ",";
  const size_t size =
      1 + strlen(slotfit_decimal_format((slotfit_decimal){units, places}, cell + 1));
  for (; count > 0; count--)
    sf_put_bytes(output, cell, size);
}

/* Each job has one duration, on every machine that it lists. */
static void put_eligible(const slotfit_reduction *reduction, sf_output *output) {
  sf_put(output, "id,deadline,duration,weight,machines\n");
  for (int32_t job = 0; job < reduction->job_count && !output->failed; job++) {
    const sf_made_job *made = &reduction->jobs[job];
    sf_put(output, made->name);
    put_numbers(output, made->deadline, 0, 1);
    put_numbers(output, reduction->offers[made->first_offer].duration, 0, 1);
    put_numbers(output, made->weight, 0, 1);
    char separator = ',';
    for (int32_t at = made->first_offer; at < sf_offers_end(reduction, job); at++) {
      const sf_range machines = reduction->offers[at].machines;
      for (int32_t machine = machines.first; sf_range_holds(machines, machine); machine++) {
        sf_put_char(output, separator);
        sf_put(output, reduction->machine_names[machine]);
        separator = '|';
      }
    }
    sf_put_char(output, '\n');
  }
}

static void put_machine_headers(const slotfit_reduction *reduction, const char *prefix,
                                sf_output *output) {
  for (int32_t machine = 0; machine < reduction->machine_count; machine++) {
    const char *name = reduction->machine_names[machine];
    const char *quote = strpbrk(name, ",\"\n\r;\t") ? "\"" : "";
    sf_put_format(output, ",%s%s:", quote, prefix);
    for (; *name; name++)
      sf_put_bytes(output, *name == '"' ? "\"\"" : name, *name == '"' ? 2 : 1);
    sf_put(output, quote);
  }
}

/* The job's duration, or its weight, on every machine. */
static void put_machine_cells(const slotfit_reduction *reduction, int32_t job, bool weights,
                              sf_output *output) {
  const sf_made_job *made = &reduction->jobs[job];
  const int64_t elsewhere = weights ? made->weight : made->deadline;
  const int32_t places = weights ? reduction->target.places : 0;
  int32_t next = 0;
  for (int32_t at = made->first_offer; at < sf_offers_end(reduction, job); at++) {
    const sf_offer *offer = &reduction->offers[at];
    put_numbers(output, elsewhere, places, offer->machines.first - next);
    put_numbers(output, weights ? offer->weight : offer->duration, places, offer->machines.count);
    next = offer->machines.first + offer->machines.count;
  }
  put_numbers(output, elsewhere, places, reduction->machine_count - next);
}

static void put_unrelated(const slotfit_reduction *reduction, sf_output *output) {
  bool any_required = false, weights_vary = false;
  for (int32_t job = 0; job < reduction->job_count; job++) {
    any_required |= reduction->jobs[job].required;
    for (int32_t at = reduction->jobs[job].first_offer; at < sf_offers_end(reduction, job); at++)
      weights_vary |= reduction->offers[at].weight != reduction->jobs[job].weight;
  }
  sf_put(output, any_required ? "id,deadline,weight,required" : "id,deadline,weight");
  put_machine_headers(reduction, "duration", output);
  if (weights_vary)
    put_machine_headers(reduction, "weight", output);
  sf_put_char(output, '\n');
  for (int32_t job = 0; job < reduction->job_count && !output->failed; job++) {
    const sf_made_job *made = &reduction->jobs[job];
    sf_put_csv_cell(output, made->name);
    put_numbers(output, made->deadline, 0, 1);
    put_numbers(output, made->weight, reduction->target.places, 1);
    if (any_required)
      sf_put(output, made->required ? ",yes" : ",no");
    put_machine_cells(reduction, job, false, output);
    if (weights_vary)
      put_machine_cells(reduction, job, true, output);
    sf_put_char(output, '\n');
  }
}

static void put_schedule_row(const slotfit_reduction *reduction, int32_t job, int32_t machine,
                             sf_output *output) {
  const sf_made_job *made = &reduction->jobs[job];
  const bool placed = machine != SLOTFIT_NO_MACHINE;
  sf_offer offer;
  (void)sf_find_offer(reduction, job,
                      placed ? machine : reduction->offers[made->first_offer].machines.first,
                      &offer);
  sf_put_format(output, "%s,%s", made->name, placed ? reduction->machine_names[machine] : "");
  put_numbers(output, made->deadline - offer.duration, 0, 1);
  put_numbers(output, made->deadline, 0, 1);
  sf_put(output, placed ? ",\n" : ",the witness leaves it out\n");
}

void sf_put_schedule(const slotfit_reduction *reduction, const int32_t *schedule,
                     sf_output *output) {
  sf_put(output, "id,machine,start,end,reason\n");
  for (int32_t job = 0; job < reduction->job_count; job++)
    put_schedule_row(reduction, job, schedule[job], output);
}

slotfit_code slotfit_reduction_write(const slotfit_reduction *reduction, slotfit_sink jobs,
                                     slotfit_error *error) {
  sf_output output;
  sf_output_start(&output, jobs);
  if (reduction->unrelated)
    put_unrelated(reduction, &output);
  else
    put_eligible(reduction, &output);
  return sf_output_finish(&output, error);
}
