/* Working down the list of objectives. Each stage optimises a longer beginning of the list,
 * starting from the plan of the stage before. */
#pragma once

#include "solve/quest.h"

slotfit_code sf_run_stages(sf_quest *quest, slotfit_error *error);
