#include "base/error.h"
#include "write/linear/linear.h"

slotfit_code slotfit_export(const slotfit_model *model, const slotfit_options *options,
                            slotfit_export_format format, slotfit_sink sink, slotfit_error *error) {
  if (format != SLOTFIT_EXPORT_LP && format != SLOTFIT_EXPORT_MPS)
    return sf_fail(error, SLOTFIT_ERROR_USAGE, "there is no export format %d", (int)format);
  sf_linear linear;
  slotfit_code code =
      sf_linear_build(model, sf_objectives_in_force(model, options).items[0], &linear, error);
  const bool is_lp = format == SLOTFIT_EXPORT_LP;
  const sf_transpose *transpose =
      code == SLOTFIT_OK && !is_lp ? sf_transpose_matrix(&linear.matrix) : NULL;
  if (code == SLOTFIT_OK && !is_lp && !transpose)
    code = sf_fail_memory(error);
  if (code == SLOTFIT_OK) {
    sf_output output;
    sf_output_start(&output, sink);
    sf_put_legend(&output, &linear, is_lp ? "\\" : "*");
    if (is_lp)
      sf_write_lp(&linear.matrix, &output);
    else
      sf_write_mps(&linear.matrix, transpose, &output);
    code = sf_output_finish(&output, error);
  }
  sf_arena_free(&linear.matrix.arena);
  return code;
}
