/* An instance as CSV text, in a disguise that must not change its answer. */
#pragma once

#include "instance.h"

#include <stddef.h>

typedef struct {
  char bytes[16384];
  size_t size;
} text;

void append(text *out, const char *format, ...) __attribute__((format(printf, 2, 3)));
void append_decimal(text *out, int64_t units, int places);

typedef struct {
  int row_order[MOST_JOBS * MOST_ROWS], kind_order[MOST_KINDS];
  char letter; /* that starts each machine's name */
  int64_t shift, stretch;
  int time_places;
  int places[OBJECTIVES]; /* by which weights and costs are scaled down */
  bool inclusive_end, by_duration;
} disguise;

disguise no_disguise(void);
disguise draw_disguise(sf_random *random, const instance *problem);

/* A table that the instance does without is empty. */
typedef struct {
  text jobs, machines, closures, buffer;
} tables;

void write_tables(const instance *problem, const disguise *look, tables *out);

/* The machine that has this name in the tables, or NOWHERE. Job number n is named `jn`. */
int machine_named(const instance *problem, const disguise *look, const char *name);
