/* Where limits and objectives count times that the tables leave unclear. */
#pragma once

#include "read/reader.h"

/* Once open ends are closed. */
void sf_doubt_limits(sf_reader *reader);
