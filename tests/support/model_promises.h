/* What model/model.h promises of every model, however it was made. */
#pragma once

#include "model/model.h"

/* NULL, or the first promise that the model breaks. */
const char *broken_promise(const slotfit_model *model);
