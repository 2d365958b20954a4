/* From the columns of rules to the records of jobs and machines. */
#pragma once

#include "read/reader.h"

/* Once the jobs are read. */
slotfit_code sf_read_job_rules(sf_reader *reader);

/* Once the machines have their names. `row_types` gives each row's place among `types`, which are
 * the copies that share an id. */
slotfit_code sf_read_machine_rules(sf_reader *reader, const int32_t *row_types,
                                   const sf_range *types, int32_t type_count);
