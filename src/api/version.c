#include "slotfit.h"

const char *slotfit_version(void) {
  return SLOTFIT_VERSION;
}

const char *slotfit_libraries(void) {
#if defined(SLOTFIT_WITH_CADICAL) && defined(SLOTFIT_WITH_CLP)
  return "CaDiCaL, CLP";
#elif defined(SLOTFIT_WITH_CADICAL)
  return "CaDiCaL";
#elif defined(SLOTFIT_WITH_CLP)
  return "CLP";
#else
  return "";
#endif
}
