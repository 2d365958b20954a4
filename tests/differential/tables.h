/* An instance as CSV text. */
#pragma once

#include "disguise.h"

/* A table that the instance does without is empty. So is that of travel if it would list no trip.
 */
typedef struct {
  text jobs, machines, closures, travel;
} tables;

void write_tables(const instance *problem, const disguise *look, tables *out);
