/* A schedule as one web page that needs no other file. */
#pragma once

#include "base/output.h"
#include "model/result.h"

/* The page is complete unless `scratch` fails. */
void sf_write_html(const slotfit_result *result, sf_output *output, sf_arena *scratch);
