#include "base/error.h"
#include "write/findings.h"

typedef struct {
  const slotfit_model *model;
  const slotfit_options *options;
  const slotfit_source *schedule, *certificate;
  sf_arena arena;
  sf_schedule_table given;
  sf_audit audit;
  sf_judgement judgement;
} inquiry;

/* All that can fail comes before the first word of the report. */
static slotfit_code prepare(inquiry *q, slotfit_error *error) {
  if (q->schedule) {
    SF_TRY(sf_schedule_read(q->model, q->options, q->schedule, &q->arena, &q->given, error));
    if (!sf_audit_start(q->model, &q->given, &q->arena, &q->audit))
      return sf_fail_memory(error);
  }
  if (q->certificate) {
    sf_claim claim;
    SF_TRY(sf_certificate_read(q->certificate, &q->arena, &claim, error));
    if (!sf_judge_claim(q->model, q->options, &claim, &q->judgement))
      return sf_fail_memory(error);
  }
  return SLOTFIT_OK;
}

static bool report_on(inquiry *q, sf_findings *findings) {
  /* A bound on cost, for one, holds only for schedules of all the jobs. */
  const sf_objectives certified = {{q->judgement.objective}, 1};
  const bool binds = q->judgement.valid && sf_requires_all(certified);
  findings->objectives = sf_objectives_in_force(q->model, q->options);
  if (q->schedule)
    sf_audit_run(&q->audit, q->options, (binds ? certified : findings->objectives).items[0],
                 sf_put_violation, findings);
  const sf_totals *totals = q->schedule ? &q->audit.totals : NULL;
  const bool clean = findings->violation_count == 0;
  if (q->judgement.valid)
    sf_conclude(q->model, q->options, clean ? totals : NULL, &q->judgement);
  const bool passed = clean && (!q->certificate || q->judgement.valid);
  sf_put_verdict(findings, q->model, passed, totals, q->certificate ? &q->judgement : NULL);
  return passed;
}

slotfit_code slotfit_check(const slotfit_model *model, const slotfit_options *options,
                           const slotfit_source *schedule, const slotfit_source *certificate,
                           bool json, slotfit_sink report, bool *passed, slotfit_error *error) {
  if (passed)
    *passed = false;
  if (!model || !passed || (!schedule && !certificate))
    return sf_fail(error, SLOTFIT_ERROR_USAGE,
                   "a check needs a model, a schedule or a certificate, and room for its verdict");
  inquiry q = {.model = model,
               .options = sf_options_or_defaults(options),
               .schedule = schedule,
               .certificate = certificate};
  slotfit_code code = prepare(&q, error);
  if (code == SLOTFIT_OK) {
    sf_findings findings = {.json = json, .file = q.given.table.text.name};
    sf_output_start(&findings.output, report);
    *passed = report_on(&q, &findings);
    code = sf_output_finish(&findings.output, error);
  }
  sf_arena_free(&q.arena);
  return code;
}
