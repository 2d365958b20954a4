#include "schedules.h"

#include "draw.h"

#include <stdlib.h>
#include <string.h>

void write_schedule(const instance *problem, const disguise *look, const schedule *plan,
                    text *out) {
  out->size = 0;
  put(out, "id,machine\n");
  for (int index = 0; index < problem->job_count; index++) {
    unsigned rest = plan->on[index];
    do {
      append(out, "j%d,", index);
      append_machines(out, problem, look, rest & -rest);
      put(out, "\n");
      rest &= rest - 1;
    } while (rest);
  }
}

static int machine_named(const instance *problem, const disguise *look, const char *cell) {
  static text own;
  for (int machine = 0; machine < problem->machine_count; machine++) {
    own.size = 0;
    append_machines(&own, problem, look, 1U << machine);
    if (strncmp(own.bytes, cell, own.size) == 0 && cell[own.size] == ',')
      return machine;
  }
  return NOWHERE;
}

bool read_schedule(const instance *problem, const disguise *look, const text *rows,
                   schedule *plan) {
  *plan = (schedule){{0}};
  unsigned listed = 0;
  for (const char *row = strstr(rows->bytes, "\nj"); row; row = strstr(row + 1, "\nj")) {
    char *comma = NULL;
    const long index = strtol(row + 2, &comma, 10);
    if (index < 0 || index >= problem->job_count)
      return false;
    listed |= 1U << index;
    if (comma[1] == ',')
      continue;
    const int machine = machine_named(problem, look, comma + 1);
    if (machine == NOWHERE || (plan->on[index] >> machine & 1))
      return false;
    plan->on[index] |= 1U << machine;
  }
  return listed == (1U << problem->job_count) - 1;
}

void disturb(sf_random *random, const instance *problem, schedule *plan) {
  for (int changes = between(random, 1, 2); changes > 0; changes--) {
    const int index = between(random, 0, problem->job_count - 1);
    plan->on[index] = 0;
    for (int seat = one_in(random, 4) ? 0 : 1 + problem->jobs[index].extra_machines; seat > 0;
         seat--)
      plan->on[index] |= 1U << between(random, 0, problem->machine_count - 1);
  }
}
