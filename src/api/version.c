#include "slotfit.h"

const char *slotfit_version(void) {
  return SLOTFIT_VERSION;
}

const char *slotfit_libraries(void) {
#ifdef SLOTFIT_WITH_CADICAL
  return "CaDiCaL";
#else
  return "";
#endif
}
