#include "model/options.h"

#include "base/text.h"
#include "model/model.h"

static const slotfit_options defaults = {
    .time_limit = 10, .work_limit = INT64_MAX, .memory_limit = (int64_t)4 << 30};

const slotfit_options *sf_options_or_defaults(const slotfit_options *options) {
  return options ? options : &defaults;
}

sf_objectives sf_objectives_in_force(const slotfit_model *model, const slotfit_options *options) {
  if (options && options->objectives.count > 0)
    return options->objectives;
  if (model->prefers_fewest)
    return (sf_objectives){{SF_MACHINES}, 1};
  return (sf_objectives){{SF_WEIGHT, SF_MOVES}, model->has_current ? 2 : 1};
}

const char *sf_objective_name(sf_objective objective) {
  static const char *const names[] = {"weight", "machines", "moves",  "time",
                                      "spare",  "travel",   "balance"};
  return names[objective];
}

const char *sf_method_name(sf_method method) {
  static const char *const names[] = {"auto", "flow", "states", "subsets", "search"};
  return names[method];
}

bool sf_allows_no_trips(const slotfit_options *options) {
  const slotfit_source *travel = &options->travel;
  return travel->name && !travel->data && sf_same_words(travel->name, "none");
}
