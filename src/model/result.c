#include "model/result.h"

#include "model/limits.h"

static bool is_a_time(sf_objective objective) {
  return objective == SF_TIME || objective == SF_BALANCE;
}

int32_t sf_objective_places(const slotfit_model *model, sf_objective objective) {
  if (is_a_time(objective))
    return model->time.kind == SF_TIME_NUMBER ? model->time.places : 0;
  return objective == SF_WEIGHT     ? model->weight_places
         : objective == SF_MACHINES ? model->cost_places
         : objective == SF_SPARE    ? model->size_places
         : objective == SF_TRAVEL   ? model->travel.cost_places
                                    : 0;
}

slotfit_decimal sf_objective_value(const slotfit_model *model, sf_objective objective,
                                   int64_t units) {
  enum { DAY_MINUTES = 1440 };
  if (!is_a_time(objective) || model->time.kind == SF_TIME_NUMBER)
    return (slotfit_decimal){units, sf_objective_places(model, objective)};
  const int64_t day = model->time.ticks_per_day;
  sf_wide scaled = (sf_wide)units * DAY_MINUTES;
  int32_t places = 0;
  for (; scaled % day != 0 && places < SF_MAX_PLACES && scaled / day < INT64_MAX / 20; places++)
    scaled *= 10;
  return (slotfit_decimal){(int64_t)SF_MIN((scaled + day / 2) / day, INT64_MAX), places};
}

int64_t sf_objective_total(const sf_totals *totals, sf_objective objective) {
  const int64_t all[SF_OBJECTIVE_KINDS] = {
      [SF_WEIGHT] = totals->weight,  [SF_MACHINES] = totals->cost, [SF_MOVES] = totals->moves,
      [SF_TIME] = totals->time,      [SF_SPARE] = totals->spare,   [SF_TRAVEL] = totals->travel,
      [SF_BALANCE] = totals->balance};
  return all[objective];
}
