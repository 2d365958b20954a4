#include "check/audit.h"

#include "base/decimal.h"
#include "base/text.h"
#include "check/audit_rules.h"
#include "check/eligibility.h"
#include "check/misfit.h"
#include "check/totals.h"

typedef struct {
  const sf_audit *audit;
  sf_objective first;
  sf_violation_callback report;
  void *context;
  int32_t line;
  const char *id;
  sf_phrase phrase;
} auditor;

/* Reports what has been said. */
static void flag(auditor *a, const char *kind) {
  a->report(a->context, &(sf_violation){a->line, kind, a->id, a->phrase.text});
  sf_phrase_start(&a->phrase);
}

static void audit_left_out(auditor *a, int32_t job) {
  const sf_job *about = &a->audit->model->jobs[job];
  if (!about->required && !sf_requires_all((sf_objectives){{a->first}, 1}))
    return;
  sf_say_format(&a->phrase, "%s %s, but ", SF_EXCERPT(a->id),
                a->line ? "is left out" : "has no row");
  if (about->required)
    sf_say(&a->phrase, about->locked ? "it is locked to its current machine" : "it is required");
  else
    sf_say_format(&a->phrase, "every job is required when the objective starts with %s",
                  sf_objective_name(a->first));
  flag(a, about->locked ? "locked" : "required");
}

static void audit_time(auditor *a, const char *cell, const char *verb, int64_t time,
                       const char *usual) {
  if (!*cell || sf_means_time(a->audit->model, cell, time, usual))
    return;
  sf_say_format(&a->phrase, "%s %s at %s, not at %s; a schedule cannot move a job in time",
                SF_EXCERPT(a->id), verb, SF_EXCERPT(usual), SF_EXCERPT(cell));
  flag(a, "time");
}

static void audit_placement(auditor *a, int32_t row, int32_t job, int32_t machine) {
  const slotfit_model *model = a->audit->model;
  const sf_schedule_table *given = a->audit->given;
  const sf_choice *choice = sf_checked_choice(model, job, machine);
  const sf_fit fit = sf_checked_fit(model, job, choice, machine);
  if (fit != SF_FITS) {
    sf_say_format(&a->phrase, "%s cannot be on %s: ", SF_EXCERPT(a->id),
                  SF_EXCERPT(model->machines[machine].name));
    sf_say_misfit(&a->phrase, model, job, machine);
    flag(a, fit == SF_LOCKED_ELSEWHERE ? "locked" : "ineligible");
  }
  if (!choice)
    return;
  char text[SF_TIME_TEXT_SIZE];
  const sf_span span = sf_choice_span(model, choice);
  audit_time(a, sf_table_cell(&given->table, row, given->start_column), "starts", span.start,
             sf_start_text(model, job, choice, text));
  audit_time(a, sf_table_cell(&given->table, row, given->end_column), "ends",
             sf_stated_end(model, choice->row), sf_end_text(model, job, choice, text));
}

static void flag_breach(auditor *a, const sf_breach *breach) {
  flag(a, sf_say_breach(&a->phrase, a->audit, breach));
}

/* The jobs that one row has been said to clash with. Two series are named once. */
typedef struct {
  int32_t jobs[SF_MOST_OF_A_ROW], count;
} rivals;

/* Each clash is reported at the stay that is later in the lane. False once the row has too many. */
static bool audit_clashes(auditor *a, int32_t stay, int32_t machine, rivals *named) {
  const slotfit_model *model = a->audit->model;
  const sf_stay *stays = a->audit->lanes.stays;
  const int64_t from = sf_hold_of(model, stays[stay], machine).start;
  for (int32_t earlier = stay - 1, seen = 0;
       earlier >= a->audit->lanes.first[machine] && seen <= SF_MOST_OF_A_ROW;) {
    if (sf_hold_of(model, stays[earlier], machine).end <= from) {
      earlier = a->audit->outlasted_by[earlier];
      continue;
    }
    const sf_stay other = stays[earlier--];
    int32_t at = 0;
    for (seen++; at < named->count && named->jobs[at] != other.job;)
      at++;
    if (at == SF_MOST_OF_A_ROW) {
      sf_say_format(&a->phrase, "%s clashes with still more jobs on %s", SF_EXCERPT(a->id),
                    SF_EXCERPT(model->machines[machine].name));
      flag(a, "overlap");
      return false;
    }
    if (at == named->count) {
      named->jobs[named->count++] = other.job;
      flag_breach(a, &(sf_breach){SF_BREACH_CLASH, machine, .stay = stays[stay], .other = other});
    }
  }
  return true;
}

static void audit_stays(auditor *a, int32_t job, int32_t machine) {
  rivals named;
  named.count = 0;
  int32_t stay = a->audit->first_stay[sf_seat_on(a->audit, job, machine)];
  while (stay >= 0 && audit_clashes(a, stay, machine, &named))
    stay = sf_meetings_of(a->audit->model, job) > 1 ? a->audit->next_stay[stay] : -1;
}

/* `place` is a row, or beyond the rows a job. */
static void audit_breaches(auditor *a, int32_t place) {
  const sf_breach *found[SF_MOST_OF_A_ROW];
  int32_t count = 0;
  for (int32_t at = a->audit->last_breach ? a->audit->last_breach[place] : -1; at >= 0;
       at = a->audit->breaches[at].previous)
    found[count++] = &a->audit->breaches[at].breach;
  while (count > 0)
    flag_breach(a, found[--count]);
}

static void audit_repeat(auditor *a, int32_t row, int32_t job) {
  const sf_schedule_table *given = a->audit->given;
  const int32_t earlier = a->audit->seating.repeats[row];
  const int32_t needed = sf_seats_of(a->audit->model, job);
  const bool surplus = needed > 1 && given->machines[row] != given->machines[earlier];
  if (surplus)
    sf_say_format(&a->phrase, "%s needs %d machines, and has as many rows already, from line %d",
                  SF_EXCERPT(a->id), needed, sf_table_line(&given->table, earlier));
  else
    sf_say_format(&a->phrase, "%s has %s row already, on line %d", SF_EXCERPT(a->id),
                  needed > 1 ? "such a" : "a", sf_table_line(&given->table, earlier));
  flag(a, surplus ? "machines-needed" : "repeated-job");
}

/* At a job's first row. */
static void audit_seats(auditor *a, int32_t job, int32_t machine) {
  const int32_t needed = sf_seats_of(a->audit->model, job);
  const int32_t filled = sf_seats_filled(a->audit->model, a->audit->seating.schedule, job);
  if (filled == 0 && machine == SLOTFIT_NO_MACHINE)
    audit_left_out(a, job);
  if (filled == 0 || filled == needed)
    return;
  sf_say_format(&a->phrase, "%s needs %d machines, but has %d; give it a row for each",
                SF_EXCERPT(a->id), needed, filled);
  flag(a, "machines-needed");
}

static void audit_row(auditor *a, int32_t row) {
  const sf_audit *audit = a->audit;
  const sf_schedule_table *given = audit->given;
  const int32_t job = given->jobs[row];
  const int32_t machine = given->machines[row];
  a->line = sf_table_line(&given->table, row);
  a->id = job == SF_UNKNOWN_NAME ? sf_table_cell(&given->table, row, given->id_column)
                                 : audit->model->jobs[job].name;
  if (job == SF_UNKNOWN_NAME) {
    sf_say_format(&a->phrase, "the job table has no job \"%s\"", SF_EXCERPT(a->id));
    flag(a, "unknown-job");
  } else if (audit->seating.repeats[row] >= 0) {
    audit_repeat(a, row, job);
  } else {
    if (audit->seating.first_rows[job] == row)
      audit_seats(a, job, machine);
    if (machine >= 0) {
      audit_placement(a, row, job, machine);
      audit_stays(a, job, machine);
    }
    audit_breaches(a, row);
  }
  if (machine == SF_UNKNOWN_NAME) {
    sf_say_format(&a->phrase, "%s is on \"%s\", but there is no such machine%s", SF_EXCERPT(a->id),
                  SF_EXCERPT(sf_table_cell(&given->table, row, given->machine_column)),
                  audit->model->open_ended ? "; give the machines with --machines" : "");
    flag(a, "unknown-machine");
  }
}

bool sf_reaches_target(const slotfit_model *model, int64_t weight, slotfit_decimal target) {
  return (sf_wide)weight * sf_power_of_ten(target.places) >=
         (sf_wide)target.units * sf_power_of_ten(model->weight_places);
}

void sf_audit_run(const sf_audit *audit, const slotfit_options *options, sf_objective first,
                  sf_violation_callback report, void *context) {
  const slotfit_model *model = audit->model;
  auditor a = {.audit = audit, .first = first, .report = report, .context = context};
  for (int32_t row = 0; row < audit->given->table.row_count; row++)
    audit_row(&a, row);
  a.line = 0;
  for (int32_t job = 0; job < model->job_count; job++) {
    a.id = model->jobs[job].name;
    if (audit->seating.first_rows[job] >= 0)
      continue;
    audit_left_out(&a, job);
    audit_breaches(&a, audit->given->table.row_count + job);
  }
  a.id = NULL;
  if (options->has_target && !sf_reaches_target(model, audit->totals.weight, options->target)) {
    sf_say_format(&a.phrase, "the weight is %s, short of the target of %s",
                  SF_DECIMAL_TEXT(audit->totals.weight, model->weight_places),
                  SF_DECIMAL_TEXT(options->target.units, options->target.places));
    flag(&a, "target");
  }
}
