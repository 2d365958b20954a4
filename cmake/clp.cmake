# CLP is written in C++, and the guard that catches its exceptions needs a C++ compiler.
find_path(CLP_INCLUDE_DIR ClpSimplex.hpp PATH_SUFFIXES coin coin-or clp/coin)
find_library(CLP_LIBRARY Clp)
find_library(COINUTILS_LIBRARY CoinUtils)
if(CLP_INCLUDE_DIR AND CLP_LIBRARY AND COINUTILS_LIBRARY)
  slotfit_enable_cxx()
endif()

if(CLP_INCLUDE_DIR AND CLP_LIBRARY AND COINUTILS_LIBRARY AND SLOTFIT_HAVE_CXX)
  message(STATUS "Branch and cut uses CLP: ${CLP_LIBRARY}")
  slotfit_use_library(DEFINITIONS SLOTFIT_WITH_CLP
                      SOURCES ${PROJECT_SOURCE_DIR}/src/solve/mip/clp.cpp
                      INCLUDES ${CLP_INCLUDE_DIR}
                      LIBRARIES ${CLP_LIBRARY} ${COINUTILS_LIBRARY} stdc++
                      PACKAGES coinor-libclp-dev coinor-libcoinutils-dev)
  # CoinUtils' archive refers to LAPACK for dense factors, which clp.cpp turns off, and to zlib and
  # bzip2 for files, which it never opens. Loading those would slow every start of the command.
  set_property(GLOBAL APPEND PROPERTY slotfit_uncalled_symbols
               dgetrf_ dgetrs_ gzopen gzread gzwrite gzclose BZ2_bzReadOpen BZ2_bzRead
               BZ2_bzReadClose BZ2_bzWriteOpen BZ2_bzWrite BZ2_bzWriteClose)
else()
  message(STATUS "Branch and cut uses its interior point method: CLP or a C++ compiler was not found")
endif()
