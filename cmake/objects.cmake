# The library is compiled once, as slotfit_objects. A port names the sources that it replaces in the
# pattern slotfit_replaced.
set(page_parts ${PROJECT_BINARY_DIR}/generated/page_parts.h)
file(GLOB page_files CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/write/page/*)
add_custom_command(
  OUTPUT ${page_parts}
  COMMAND ${CMAKE_COMMAND} -DFOLDER=${PROJECT_SOURCE_DIR}/src/write/page -DOUTPUT=${page_parts} -P
          ${PROJECT_SOURCE_DIR}/cmake/embed_page.cmake
  DEPENDS cmake/embed_page.cmake ${page_files}
  VERBATIM)

file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/*.c)
if(slotfit_replaced)
  list(FILTER library_sources EXCLUDE REGEX ${slotfit_replaced})
endif()
add_library(slotfit_objects OBJECT ${library_sources} ${page_parts})
target_include_directories(slotfit_objects PUBLIC include src ${PROJECT_BINARY_DIR}/generated)
target_compile_definitions(slotfit_objects PUBLIC SLOTFIT_VERSION="${PROJECT_VERSION}")
