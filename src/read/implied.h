/* The machines of a model that was given none, but whose jobs name some. */
#pragma once

#include "read/reader.h"

/* Makes the machines that the job table names, in natural order (M2 before M10); perhaps none. */
slotfit_code sf_make_named_machines(sf_reader *reader);
