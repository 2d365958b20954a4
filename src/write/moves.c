#include "write/moves.h"

#include "base/buffer.h"
#include "base/decimal.h"

#include <string.h>

static void add_item(sf_buffer *list, const char *name, size_t size) {
  sf_buffer_add_text(list, list->size > 0 ? "|" : "");
  sf_buffer_add(list, name, size);
}

/* The end of the copies of which this machine is the first; or just of the machine. */
static int32_t end_of_copies(const slotfit_model *model, int32_t machine) {
  const char *name = model->machines[machine].name;
  const char *number = strrchr(name, '#');
  int32_t low = machine + 1;
  for (int32_t high = number && strcmp(number, "#1") == 0 ? model->machine_count : low;
       low < high;) {
    const int32_t middle = low + (high - low) / 2;
    const char *other = model->machines[middle].name;
    const size_t size = (size_t)(number + 1 - name);
    if (strncmp(other, name, size) == 0 &&
        strcmp(other + size, SF_DECIMAL_TEXT(middle - machine + 1, 0)) == 0)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

static void add_range(sf_buffer *list, const slotfit_model *model, sf_range range) {
  for (int32_t machine = range.first; sf_range_holds(range, machine);) {
    const char *name = model->machines[machine].name;
    const int32_t end = end_of_copies(model, machine);
    const bool all_copies = end > machine + 1 && sf_range_holds(range, end - 1);
    add_item(list, name, strlen(name) - (all_copies ? strlen("#1") : 0));
    machine = all_copies ? end : machine + 1;
  }
}

const char *sf_current_name(const slotfit_model *model, int32_t job, sf_arena *scratch) {
  const sf_range current = model->jobs[job].current;
  const sf_machine_set more = sf_rules_of_job(model, job)->more_current;
  if (current.count == 1 && more.count == 0)
    return model->machines[current.first].name;
  sf_buffer list = {scratch, .limit = INT64_MAX};
  add_range(&list, model, current);
  for (int32_t index = 0; index < more.count; index++)
    add_range(&list, model, more.ranges[index]);
  return list.failed ? "" : list.bytes;
}

const char *sf_machine_list(const slotfit_model *model, const int32_t *schedule, int32_t job,
                            sf_arena *scratch) {
  if (sf_seats_of(model, job) == 1)
    return model->machines[schedule[job]].name;
  sf_buffer list = {scratch, .limit = INT64_MAX};
  for (int32_t seat = 0; seat < sf_seats_of(model, job); seat++) {
    const char *name = model->machines[schedule[sf_seat(model, job, seat)]].name;
    add_item(&list, name, strlen(name));
  }
  return list.failed ? "" : list.bytes;
}
