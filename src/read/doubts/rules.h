/* Columns that seem meant to state a rule, but do not. */
#pragma once

#include "read/reader.h"

/* For a column that is not read. Gives whether it warned. */
bool sf_doubt_rule(sf_reader *reader, sf_place header);

/* For the column of a rule, which may be one of places in a model without travel. */
void sf_doubt_places(sf_reader *reader, sf_place header);
