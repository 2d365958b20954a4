/* Cells of tags, as the model's numbered sets. Tags match without regard to case or spaces. */
#pragma once

#include "read/reader.h"

/* Machines must be read before jobs, so that a tag which no machine has can be warned of. */
slotfit_code sf_read_tag_set(sf_reader *reader, sf_place place, int32_t *set);
