/* From what the user names, be it text, a workbook or a calendar, to the text of a table. */
#pragma once

#include "model/options.h"
#include "model/original.h"
#include "read/source.h"

/* A workbook's sheet that is named for one of these holds that table. */
typedef enum {
  SF_JOB_TABLE,
  SF_MACHINE_TABLE,
  SF_CLOSURE_TABLE,
  SF_TRAVEL_TABLE,
  SF_SCHEDULE_TABLE
} sf_table_role;

#define SF_MODEL_TABLES SF_SCHEDULE_TABLE

/* `options` and `encoding` may be NULL. The text belongs to `arena`. */
slotfit_code sf_input_read(const slotfit_source *source, sf_table_role role,
                           const slotfit_options *options, const char *encoding, sf_arena *arena,
                           sf_text *text, slotfit_error *error);

/* Reads a model's tables. One whose source is NULL comes from its sheet of the jobs' workbook, or
 * else is left without bytes. The jobs and `original` belong to `kept`, and the rest to `scratch`.
 */
slotfit_code sf_inputs_read(const slotfit_source *const sources[SF_MODEL_TABLES],
                            const slotfit_options *options, sf_arena *kept, sf_arena *scratch,
                            sf_text texts[SF_MODEL_TABLES], sf_original *original,
                            slotfit_error *error);
