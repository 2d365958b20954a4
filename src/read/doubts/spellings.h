/* Labels and places must match exactly, so a slip of case or spacing parts what belongs together,
 * and one of any kind strands a machine. */
#pragma once

#include "read/reader.h"

/* Once the jobs and the machines are read. At most one warning for each kind of label. */
slotfit_code sf_doubt_labels(sf_reader *reader);

/* Once the trips are read: at most one warning. The places of jobs and machines were numbered
 * first, and there are `used` of them. */
slotfit_code sf_doubt_spelt_places(sf_reader *reader, int32_t used);
