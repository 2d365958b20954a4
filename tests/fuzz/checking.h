/* Checking a schedule, and perhaps a certificate, against one small model. */
#pragma once

#include "fuzz.h"

#define JOBS                                                                                       \
  "id,start,end,weight,machines,needs,current,locked\n"                                            \
  "a,0,4,5,,,A#1,yes\nb,1,5,4,,sea,,\nc,2,6,3,A,,B,\n=d,3,7,2,,,,\ne,8,8,1,B,,,\n"
#define MACHINES "id,count,tags,buffer\nA,2,,\nB,,sea,1\n"
#define CLOSURES "machine,start,end\nA#2,6,9\n"

static inline void check(const slotfit_source *schedule, const slotfit_source *certificate,
                         bool json) {
  static slotfit_model *model;
  const slotfit_source jobs = text_source(JOBS);
  const slotfit_source machines = text_source(MACHINES);
  const slotfit_source closures = text_source(CLOSURES);
  slotfit_error error;
  if (!model)
    require(slotfit_model_read(&jobs, &machines, &closures, NULL, &model, &error) == SLOTFIT_OK,
            error.message);
  bool passed = false;
  succeeded(slotfit_check(model, NULL, schedule, certificate, json, (slotfit_sink){discard, NULL},
                          &passed, &error),
            &error);
}
