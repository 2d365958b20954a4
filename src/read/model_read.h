/* slotfit_model_read, for a caller that shows how the tables were understood. */
#pragma once

#include "read/reader.h"

/* `inspect` may be NULL. It sees the reader as it ends, which after a failure is half way. */
slotfit_code sf_model_read(const slotfit_source *jobs, const slotfit_source *machines,
                           const slotfit_source *closures, const slotfit_options *options,
                           void (*inspect)(const sf_reader *reader), slotfit_model **out,
                           slotfit_error *error);
