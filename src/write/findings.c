#include "write/findings.h"

#include "base/text.h"
#include "write/report.h"
#include "write/text.h"

#include <inttypes.h>

#define JSON_OPENING "{\"violations\": ["

void sf_put_violation(void *context, const sf_violation *violation) {
  sf_findings *findings = context;
  sf_output *output = &findings->output;
  const bool first = findings->violation_count++ == 0;
  if (findings->json) {
    sf_put(output, first ? JSON_OPENING "\n  {" : ",\n  {");
    sf_put_format(output, "\"kind\": \"%s\"", violation->kind);
    sf_put_number_member(output, "line", violation->line, (slotfit_decimal){violation->line, 0});
    sf_put_string_member(output, "id", violation->id);
    sf_put_string_member(output, "message", violation->message);
    sf_put_char(output, '}');
    return;
  }
  sf_put(output, SF_EXCERPT(findings->file));
  if (violation->line)
    sf_put_format(output, ", line %d", violation->line);
  sf_put(output, ": ");
  sf_put(output, violation->message);
  sf_put_char(output, '\n');
}

static void put_json_verdict(sf_findings *findings, const slotfit_model *model, bool passed,
                             const sf_totals *totals, const sf_judgement *judgement) {
  sf_output *output = &findings->output;
  sf_put_format(output, "%s],\n \"passed\": %s", findings->violation_count ? "" : JSON_OPENING,
                passed ? "true" : "false");
  sf_put_json_totals(output, model, findings->objectives, totals);
  sf_put_number_member(output, "placed", totals, (slotfit_decimal){totals ? totals->placed : 0, 0});
  if (judgement) {
    sf_put_format(output, ",\n \"certificate\": {\"valid\": %s",
                  judgement->valid ? "true" : "false");
    sf_put_string_member(output, "objective", sf_objective_name(judgement->objective));
    sf_put_number_member(output, "bound",
                         judgement->valid && judgement->bound.verdict == SF_PRICES_BOUND,
                         sf_objective_value(model, judgement->objective, judgement->bound.value));
    sf_put_string_member(output, "proves", judgement->proves);
    sf_put_string_member(output, "message", judgement->sentence.text);
    sf_put_char(output, '}');
  }
  sf_put(output, "}\n");
}

void sf_put_verdict(sf_findings *findings, const slotfit_model *model, bool passed,
                    const sf_totals *totals, const sf_judgement *judgement) {
  sf_output *output = &findings->output;
  if (findings->json) {
    put_json_verdict(findings, model, passed, totals, judgement);
    return;
  }
  if (totals) {
    if (findings->violation_count == 0)
      sf_put(output, "valid schedule: ");
    else
      sf_put_format(output, "failed with %" PRId64 " violation%s: ", findings->violation_count,
                    sf_plural(findings->violation_count));
    sf_put_totals(output, model, findings->objectives, totals);
    sf_put_char(output, '\n');
  }
  if (judgement) {
    sf_put(output, judgement->valid ? "certified: " : "certificate rejected: ");
    sf_put(output, judgement->sentence.text);
    sf_put_char(output, '\n');
  }
}
