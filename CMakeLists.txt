# Sources are found by pattern, so a new file needs no edit here:
#   src/**/*.c                the library
#   cli/*.c                   the command
#   tests/unit/test_*.c       one test program each, linked with tests/support/*.c
#   tests/*/CMakeLists.txt    tests that need a build of their own
#
# An optional library NAME has one file, cmake/NAME.cmake, read only if SLOTFIT_WITH_NAME is on.
# If it finds its library, it calls
#   slotfit_use_library(DEFINITIONS <macros> SOURCES <files> INCLUDES <folders> LIBRARIES <paths>
#                       PACKAGES <Debian's, for their licences>)
# Every part may be left out. The macros reach the library's sources and its tests. For a C++
# source, `slotfit_enable_cxx()` comes first; it sets SLOTFIT_HAVE_CXX if there is a compiler.
#
# A program that uses internal headers links slotfit_internal; any other links slotfit_static.
cmake_minimum_required(VERSION 3.18)
project(slotfit VERSION 1.1.0 LANGUAGES C DESCRIPTION "A solver for fixed interval scheduling")

option(SLOTFIT_TESTS "Build the tests" OFF)
option(SLOTFIT_PYTHON "Build the Python package in build/python; needs cffi" OFF)
option(SLOTFIT_WERROR "Treat warnings as errors" OFF)
option(SLOTFIT_WITH_CADICAL "Use CaDiCaL if it is found" ON)
option(SLOTFIT_WITH_CLP "Use CLP if it is found" ON)
option(SLOTFIT_WITH_XLSX "Read and write Excel workbooks if zlib and expat are found" ON)
set(SLOTFIT_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

include(cmake/compiler.cmake)
if(CMAKE_SYSTEM_NAME STREQUAL WASI)
  include(cmake/web.cmake)
  return()
endif()
include(cmake/objects.cmake)
include(cmake/library.cmake)

file(GLOB command_sources CONFIGURE_DEPENDS cli/*.c)
add_executable(slotfit ${command_sources})
target_link_libraries(slotfit PRIVATE slotfit_static)
include(cmake/startup.cmake)

if(SLOTFIT_PYTHON OR SKBUILD)
  include(cmake/python.cmake)
endif()
if(NOT SKBUILD)
  include(cmake/install.cmake)
endif()

if(EXISTS ${PROJECT_SOURCE_DIR}/bench/kernel.c AND NOT SKBUILD)
  add_executable(kernel_bench bench/kernel.c)
  target_link_libraries(kernel_bench PRIVATE slotfit_internal)
endif()

if(SLOTFIT_TESTS)
  enable_testing()
  include(cmake/tests.cmake)
endif()
