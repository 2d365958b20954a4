#include "write/moves.h"

#include "base/buffer.h"

#include <string.h>

static void add_item(sf_buffer *list, const char *name, size_t size) {
  sf_buffer_add_text(list, list->size > 0 ? "|" : "");
  sf_buffer_add(list, name, size);
}

/* Whether the machine `other` is a copy of the row whose id and "#" take `size` bytes of `name`. */
static bool is_copy(const slotfit_model *model, int32_t other, const char *name, size_t size) {
  return other < model->machine_count && strncmp(model->machines[other].name, name, size) == 0;
}

static void add_range(sf_buffer *list, const slotfit_model *model, sf_range range) {
  for (int32_t machine = range.first, end = 0; sf_range_holds(range, machine); machine = end) {
    const char *name = model->machines[machine].name;
    const char *number = strrchr(name, '#');
    end = machine + 1;
    while (number && strcmp(number, "#1") == 0 &&
           is_copy(model, end, name, (size_t)(number + 1 - name)) && sf_range_holds(range, end - 1))
      end++;
    const bool all_copies = end > machine + 1 && sf_range_holds(range, end - 1);
    end = all_copies ? end : machine + 1;
    add_item(list, name, all_copies ? (size_t)(number - name) : strlen(name));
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
