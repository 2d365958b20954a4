# CaDiCaL is written in C++, and the guard that catches its exceptions needs a C++ compiler.
find_path(CADICAL_INCLUDE_DIR ccadical.h)
find_library(CADICAL_LIBRARY cadical)
if(CADICAL_INCLUDE_DIR AND CADICAL_LIBRARY)
  slotfit_enable_cxx()
endif()

if(CADICAL_INCLUDE_DIR AND CADICAL_LIBRARY AND SLOTFIT_HAVE_CXX)
  message(STATUS "Clause learning uses CaDiCaL: ${CADICAL_LIBRARY}")
  slotfit_use_library(DEFINITIONS SLOTFIT_WITH_CADICAL
                      SOURCES ${PROJECT_SOURCE_DIR}/src/solve/sat/cadical.cpp
                      INCLUDES ${CADICAL_INCLUDE_DIR}
                      LIBRARIES ${CADICAL_LIBRARY} stdc++
                      PACKAGES libcadical-dev)
else()
  message(STATUS "No clause learning: CaDiCaL or a C++ compiler was not found")
endif()
