/* The machines of a model that asks how many are needed. */
#pragma once

#include "read/reader.h"

/* For jobs read against one stand-in machine: makes enough for a schedule, if there can be one. */
slotfit_code sf_make_enough_machines(sf_reader *reader);
