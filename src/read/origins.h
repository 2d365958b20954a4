/* What the kind of file that a table came from adds to reading it. */
#pragma once

#include "read/input.h"
#include "read/reader.h"

/* Reads the files into `texts`, as sf_inputs_read does, and passes on their warnings. */
slotfit_code sf_read_inputs(sf_reader *reader, const slotfit_source *const sources[SF_MODEL_TABLES],
                            sf_text texts[SF_MODEL_TABLES]);

/* Once the columns are known: refuses a workbook's cell that is read but has no true value. */
slotfit_code sf_check_flaws(sf_reader *reader);

/* The same for the column of a rule. */
slotfit_code sf_check_flaws_under(const sf_reader *reader, sf_place header);

/* Once the jobs are read: notes where they lie in the original, if that is kept. */
slotfit_code sf_describe_original(sf_reader *reader);
