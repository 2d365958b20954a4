/* Branch and bound on a packing, depth first. */
#pragma once

#include "solve/slots/relaxation.h"

typedef struct {
  bool found, finished;
  sf_wide bound; /* on every solution's worth */
} sf_branch_result;

/* Solutions worth less than `wanted` are of no interest, and nor are improvements below `grain`.
 * `picks` receives each job's pick in the best solution found. */
sf_branch_result sf_branch(const sf_packing *packing, sf_wide wanted, sf_wide grain,
                           sf_effort *effort, int32_t *picks);
