#include "check/wording.h"

#include "base/calendar.h"
#include "base/text.h"
#include "check/kinds.h"
#include "model/result.h"
#include "model/wall_clock.h"
#include "read/seating.h"

#include <inttypes.h>

enum { MOST_RANGES_NAMED = 4 };

void sf_say_job(sf_phrase *phrase, const slotfit_model *model, int32_t job, int32_t subject) {
  sf_say_name(phrase, job == subject ? "it" : model->jobs[job].name);
}

static const char *weekday_of(const sf_time_scale *scale, int64_t time) {
  static const char *const names[] = {"Monday", "Tuesday",  "Wednesday", "Thursday",
                                      "Friday", "Saturday", "Sunday"};
  const int64_t wall = scale->zoned ? sf_to_wall(scale, scale->zone, time) : time;
  const int64_t days = (int64_t)sf_floor_divide(wall, scale->ticks_per_day);
  return names[scale->weekly ? (days % 7 + 7) % 7 : sf_weekday(days)];
}

void sf_say_stay(sf_phrase *phrase, const slotfit_model *model, sf_stay stay, int32_t subject) {
  const sf_time_scale *scale = &model->time;
  if (sf_meetings_of(model, stay.job) == 1) {
    sf_say_job(phrase, model, stay.job, subject);
    return;
  }
  if (stay.job == subject)
    sf_say(phrase, "its ");
  else
    sf_say_format(phrase, "%s's ", SF_EXCERPT(model->jobs[stay.job].name));
  const bool dated = scale->kind == SF_TIME_DATE || scale->kind == SF_TIME_DATETIME;
  char text[SF_TIME_TEXT_SIZE];
  if (dated || scale->weekly)
    sf_say_format(phrase, "%s ", weekday_of(scale, stay.span.start));
  sf_say(phrase, "meeting");
  if (!scale->weekly)
    sf_say_format(phrase, " %s %s", dated ? "of" : "at",
                  sf_time_text(model, stay.span.start, text));
}

void sf_say_label(sf_phrase *phrase, const slotfit_model *model, int32_t job, sf_label_kind kind) {
  sf_say_format(phrase, "the %s label %s", kind == SF_SAME_MACHINE ? "same-machine" : "all-or-none",
                SF_EXCERPT(sf_label_name(model, kind, sf_label_of(model, job, kind))));
}

void sf_say_current(sf_phrase *phrase, const slotfit_model *model, int32_t job) {
  const sf_machine_set more = sf_rules_of_job(model, job)->more_current;
  const bool spoilt_for_choice = more.count > 0 || model->jobs[job].current.count > 1;
  if (spoilt_for_choice && sf_seats_of(model, job) == 1)
    sf_say(phrase, "one of ");
  for (int32_t at = 0; at < SF_MIN(more.count + 1, MOST_RANGES_NAMED); at++) {
    const sf_range range = at == 0 ? model->jobs[job].current : more.ranges[at - 1];
    sf_say_separator(phrase, at, more.count + 1);
    sf_say_name(phrase, model->machines[range.first].name);
    if (range.count > 1)
      sf_say_format(phrase, " to %s", SF_EXCERPT(model->machines[sf_range_end(range) - 1].name));
  }
  if (more.count >= MOST_RANGES_NAMED)
    sf_say(phrase, " and others");
}

void sf_say_seats(sf_phrase *phrase, const slotfit_model *model, const int32_t *schedule,
                  int32_t job) {
  int32_t machines[SF_MOST_LISTED];
  const int32_t count = sf_seats_filled(model, schedule, job);
  for (int32_t seat = 0; seat < SF_MIN(count, SF_MOST_LISTED); seat++)
    machines[seat] = schedule[sf_seat(model, job, seat)];
  sf_say_machines(phrase, model, machines, count);
}

void sf_say_limit(sf_phrase *phrase, sf_limit limit) {
  static const char *const kinds[] = {"max jobs", "max time", "max span"};
  static const char *const periods[] = {"", " per day", " per week"};
  sf_say_format(phrase, "%s%s", kinds[limit.kind], periods[limit.period]);
}

void sf_say_duration(sf_phrase *phrase, const slotfit_model *model, int64_t ticks) {
  const sf_time_scale *scale = &model->time;
  const slotfit_decimal value = sf_objective_value(model, SF_TIME, ticks);
  if (scale->kind == SF_TIME_NUMBER) {
    sf_say(phrase, SF_DECIMAL_TEXT(value.units, value.places));
    return;
  }
  if (scale->kind == SF_TIME_DATE && ticks % scale->ticks_per_day == 0) {
    const int64_t days = ticks / scale->ticks_per_day;
    sf_say_format(phrase, "%" PRId64 " day%s", days, sf_plural(days));
    return;
  }
  const int64_t hour = 60 * sf_power_of_ten(value.places);
  const int64_t hours = value.units / hour, rest = value.units % hour;
  if (hours > 0)
    sf_say_format(phrase, "%" PRId64 " h%s", hours, rest > 0 ? " " : "");
  if (hours == 0 || rest > 0)
    sf_say_format(phrase, "%s min", SF_DECIMAL_TEXT(rest, value.places));
}

void sf_say_amount(sf_phrase *phrase, const slotfit_model *model, sf_limit_kind kind,
                   int64_t amount) {
  if (kind == SF_MAX_JOBS_LIMIT) {
    sf_say_format(phrase, "%" PRId64 " job%s", amount, sf_plural(amount));
    return;
  }
  sf_say(phrase, kind == SF_MAX_SPAN_LIMIT            ? "a span of "
                 : model->time.kind == SF_TIME_NUMBER ? "a time of "
                                                      : "");
  sf_say_duration(phrase, model, amount);
}

void sf_say_leg(sf_phrase *phrase, const slotfit_model *model, const sf_breach *breach,
                int32_t subject) {
  const bool onward = breach->kind == SF_BREACH_WAY_ON || breach->kind == SF_BREACH_WAY_BACK;
  sf_say_format(
      phrase, "%s cannot get %sfrom %s to %s%s", SF_EXCERPT(model->machines[breach->machine].name),
      breach->kind == SF_BREACH_WAY_BACK ? "back " : "",
      SF_EXCERPT(model->travel.place_names[breach->leg.from]),
      SF_EXCERPT(model->travel.place_names[breach->leg.to]), breach->leg.trip ? " in time" : "");
  sf_say(phrase, onward                              ? " after "
                 : breach->kind == SF_BREACH_WAY_OUT ? " to start its work with "
                                                     : " for ");
  sf_say_stay(phrase, model, breach->stay, subject);
  if (breach->kind == SF_BREACH_WAY_FROM || breach->kind == SF_BREACH_WAY_ON) {
    sf_say(phrase, onward ? ", which would strand " : " after ");
    sf_say_stay(phrase, model, breach->other, subject);
  }
}

void sf_say_obstacle(sf_phrase *phrase, const slotfit_model *model, const sf_breach *obstacle,
                     int32_t subject) {
  static const char *const periods[] = {" in all", " that day", " that week"};
  const char *machine = SF_EXCERPT(model->machines[obstacle->machine].name);
  const bool is_plain = obstacle->stay.job == subject && sf_meetings_of(model, subject) == 1;
  if (obstacle->kind == SF_BREACH_CLASH) {
    sf_say_stay(phrase, model, obstacle->stay, subject);
    sf_say(phrase, " clashes with ");
    if (obstacle->other.job == obstacle->stay.job)
      sf_say_stay(phrase, model, obstacle->other, obstacle->other.job);
    else
      sf_say_job(phrase, model, obstacle->other.job, subject);
    sf_say_format(
        phrase, " on %s%s", machine,
        sf_spans_clash(obstacle->stay.span, obstacle->other.span, 0) ? "" : " (within the buffer)");
  } else if (obstacle->kind == SF_BREACH_BLOCKS) {
    sf_say_format(phrase, "%s is blocked by %s, which has %s", machine,
                  SF_EXCERPT(model->machines[obstacle->other_machine].name),
                  SF_EXCERPT(model->jobs[obstacle->other.job].name));
    if (!is_plain) {
      sf_say(phrase, " during ");
      sf_say_stay(phrase, model, obstacle->stay, subject);
    }
  } else if (obstacle->kind == SF_BREACH_LIMIT) {
    if (!is_plain && obstacle->limit.period != SF_OVERALL) {
      sf_say(phrase, "with ");
      sf_say_stay(phrase, model, obstacle->stay, subject);
      sf_say(phrase, ", ");
    }
    sf_say_format(phrase, "%s would pass ", machine);
    sf_say_amount(phrase, model, obstacle->limit.kind, obstacle->limit.most);
    sf_say(phrase, periods[obstacle->limit.period]);
  } else {
    sf_say_leg(phrase, model, obstacle, subject);
  }
}
