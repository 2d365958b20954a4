/* What the worker's script calls. It makes a new instance of the module for each request, so there
 * is one session, and nothing is ever freed. Answers go to the host, as JSON unless they are files.
 */
#pragma once

#include "base/output.h"
#include "read/input.h"

#define TO_HOST(name) __attribute__((export_name(#name)))

typedef struct {
  slotfit_options *options;
  slotfit_source sources[SF_MODEL_TABLES]; /* without data if not given */
  slotfit_model *model;
  slotfit_result *result;
  slotfit_error error;
  sf_arena arena;
  sf_output output;
} web_session;

extern web_session session;

/* Sends what is left of the answer, and returns `code`. */
slotfit_code web_answer(slotfit_code code);
