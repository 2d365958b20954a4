/* The column `blocks` of the machines. */
#pragma once

#include "read/reader.h"

/* Each row is of a type, whose copies are a range of machines. On failure nothing is blocked. */
slotfit_code sf_read_blocks(sf_reader *reader, sf_place header, const int32_t *row_types,
                            const sf_range *types);
