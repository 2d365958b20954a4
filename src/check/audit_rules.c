#include "check/audit_rules.h"

#include "base/text.h"
#include "check/wording.h"

enum { NOBODY = -1 };

static void say_line(sf_phrase *phrase, const sf_audit *audit, int32_t job, int32_t machine) {
  sf_say_format(phrase, " (line %d)",
                sf_table_line(&audit->given->table, sf_row_on(audit, job, machine)));
}

/* Another job than the one at fault. */
static void say_other(sf_phrase *phrase, const sf_audit *audit, const sf_breach *breach,
                      int32_t machine) {
  if (breach->other.job == breach->stay.job) {
    sf_say_stay(phrase, audit->model, breach->other,
                sf_meetings_of(audit->model, breach->other.job) > 1 ? breach->other.job : NOBODY);
    return;
  }
  sf_say_name(phrase, audit->model->jobs[breach->other.job].name);
  say_line(phrase, audit, breach->other.job, machine);
}

static void say_seats(sf_phrase *phrase, const sf_audit *audit, int32_t job) {
  const bool placed = audit->seating.schedule[job] != SLOTFIT_NO_MACHINE;
  sf_say(phrase, placed ? " is on " : " is left out");
  sf_say_seats(phrase, audit->model, audit->seating.schedule, job);
}

static const char *say_tie(sf_phrase *phrase, const sf_audit *audit, const sf_breach *breach) {
  const bool same_machine = breach->kind == SF_BREACH_SAME_MACHINE;
  sf_say_name(phrase, audit->model->jobs[breach->stay.job].name);
  say_seats(phrase, audit, breach->stay.job);
  sf_say(phrase, ", but ");
  say_other(phrase, audit, breach, audit->seating.schedule[breach->other.job]);
  say_seats(phrase, audit, breach->other.job);
  sf_say(phrase, ", and they share ");
  sf_say_label(phrase, audit->model, breach->stay.job,
               same_machine ? SF_SAME_MACHINE : SF_ALL_OR_NONE);
  return same_machine ? "same-machine" : "all-or-none";
}

static sf_span shared_part(sf_span a, sf_span b) {
  return (sf_span){SF_MAX(a.start, b.start), SF_MIN(a.end, b.end)};
}

static const char *say_clash(sf_phrase *phrase, const sf_audit *audit, const sf_breach *breach) {
  const slotfit_model *model = audit->model;
  const sf_stay own = breach->stay, other = breach->other;
  const sf_span holds[] = {sf_hold_of(model, own, breach->machine),
                           sf_hold_of(model, other, breach->machine)};
  const bool overlap = sf_spans_clash(own.span, other.span, 0);
  const bool follows = holds[0].start == own.span.start && own.span.start >= other.span.end;
  char text[SF_TIME_TEXT_SIZE];
  sf_say_stay(phrase, model, own, NOBODY);
  sf_say(phrase, overlap   ? " overlaps "
                 : follows ? " starts too soon after "
                           : " is too close to ");
  say_other(phrase, audit, breach, breach->machine);
  sf_say_format(phrase, " on %s", SF_EXCERPT(model->machines[breach->machine].name));
  if (overlap) {
    sf_say(phrase, " ");
    sf_say_span(phrase, model, shared_part(own.span, other.span));
  } else if (follows) {
    sf_say_format(phrase, ": the buffer lasts until %s", sf_time_text(model, holds[1].end, text));
  } else {
    sf_say(phrase, ": with buffers, they hold it ");
    sf_say_span(phrase, model, holds[0]);
    sf_say(phrase, " and ");
    sf_say_span(phrase, model, holds[1]);
  }
  return overlap ? "overlap" : "buffer";
}

static const char *say_block(sf_phrase *phrase, const sf_audit *audit, const sf_breach *breach) {
  const slotfit_model *model = audit->model;
  sf_say_stay(phrase, model, breach->stay, NOBODY);
  sf_say_format(phrase, " is on %s, which is blocked by %s: ",
                SF_EXCERPT(model->machines[breach->machine].name),
                SF_EXCERPT(model->machines[breach->other_machine].name));
  say_other(phrase, audit, breach, breach->other_machine);
  sf_say(phrase, " holds that ");
  sf_say_span(phrase, model, sf_hold_of(model, breach->other, breach->other_machine));
  return "blocked";
}

static const char *say_travel(sf_phrase *phrase, const sf_audit *audit, const sf_breach *breach) {
  const sf_leg leg = breach->leg;
  sf_say_leg(phrase, audit->model, breach, NOBODY);
  if (breach->kind == SF_BREACH_WAY_FROM)
    say_line(phrase, audit, breach->other.job, breach->machine);
  if (!leg.trip) {
    sf_say(phrase, ": there is no such trip");
    return "travel";
  }
  sf_say(phrase, ": the trip takes ");
  sf_say_duration(phrase, audit->model, leg.trip->time);
  sf_say(phrase, ", and it has ");
  sf_say_duration(phrase, audit->model, leg.due - leg.free);
  return "travel";
}

static const char *say_limit(sf_phrase *phrase, const sf_audit *audit, const sf_breach *breach) {
  static const char *const periods[] = {" in all, ending with ", " on the day of ",
                                        " in the week of "};
  const slotfit_model *model = audit->model;
  sf_say_format(phrase, "%s has ", SF_EXCERPT(model->machines[breach->machine].name));
  sf_say_amount(phrase, model, breach->limit.kind, breach->used);
  sf_say(phrase, periods[breach->limit.period]);
  sf_say_stay(phrase, model, breach->stay, NOBODY);
  sf_say(phrase, ", but its ");
  sf_say_limit(phrase, breach->limit);
  sf_say(phrase, " is ");
  if (breach->limit.kind == SF_MAX_JOBS_LIMIT)
    sf_say(phrase, SF_DECIMAL_TEXT(breach->limit.most, 0));
  else
    sf_say_duration(phrase, model, breach->limit.most);
  return "limit";
}

const char *sf_say_breach(sf_phrase *phrase, const sf_audit *audit, const sf_breach *breach) {
  switch (breach->kind) {
  case SF_BREACH_CLASH:
    return say_clash(phrase, audit, breach);
  case SF_BREACH_SAME_MACHINE:
  case SF_BREACH_ALL_OR_NONE:
    return say_tie(phrase, audit, breach);
  case SF_BREACH_BLOCKS:
    return say_block(phrase, audit, breach);
  case SF_BREACH_LIMIT:
    return say_limit(phrase, audit, breach);
  default:
    return say_travel(phrase, audit, breach);
  }
}
