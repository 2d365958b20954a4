/* The machine table and the table of closures. */
#pragma once

#include "read/reader.h"

slotfit_code sf_read_machines(sf_reader *reader);
slotfit_code sf_read_closures(sf_reader *reader);
