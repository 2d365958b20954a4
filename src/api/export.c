#include "base/error.h"
#include "write/linear.h"

slotfit_code slotfit_export(const slotfit_model *model, const slotfit_options *options,
                            slotfit_export_format format, slotfit_sink sink, slotfit_error *error) {
  if (format != SLOTFIT_EXPORT_LP && format != SLOTFIT_EXPORT_MPS)
    return sf_fail(error, SLOTFIT_ERROR_USAGE, "there is no export format %d", (int)format);
  sf_linear linear;
  slotfit_code code =
      sf_linear_build(model, sf_objectives_in_force(model, options).items[0], &linear, error);
  if (code == SLOTFIT_OK) {
    sf_output output;
    sf_output_start(&output, sink);
    if (format == SLOTFIT_EXPORT_LP)
      sf_write_lp(&linear, &output);
    else
      sf_write_mps(&linear, &output);
    code = sf_output_finish(&output, error);
  }
  sf_arena_free(&linear.arena);
  return code;
}
