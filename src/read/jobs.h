/* The job table, once the machines are known. */
#pragma once

#include "read/reader.h"

slotfit_code sf_read_jobs(sf_reader *reader);
