# Lays out an importable package in build/python. It calls its own copy of the library through
# cffi's binary interface, so the build needs no Python headers and one wheel suits every Python.
find_package(Python 3.10 REQUIRED COMPONENTS Interpreter)
set(package ${PROJECT_BINARY_DIR}/python/slotfit)
file(MAKE_DIRECTORY ${package})

add_library(slotfit_python MODULE python/glue.c $<TARGET_OBJECTS:slotfit_objects>)
target_link_libraries(slotfit_python PRIVATE slotfit_static)
slotfit_export_only_public(slotfit_python)
set_target_properties(slotfit_python PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${package})

set(ffi_inputs ${PROJECT_SOURCE_DIR}/include/slotfit.h ${PROJECT_SOURCE_DIR}/python/glue.h)
add_custom_command(
  OUTPUT ${package}/_ffi.py
  COMMAND Python::Interpreter ${PROJECT_SOURCE_DIR}/python/write_ffi.py ${package}/_ffi.py
          ${ffi_inputs}
  DEPENDS python/write_ffi.py ${ffi_inputs})
add_custom_target(slotfit_ffi ALL DEPENDS ${package}/_ffi.py)

if(SKBUILD)
  install(TARGETS slotfit_python DESTINATION slotfit)
  install(FILES ${package}/_ffi.py DESTINATION slotfit)
  install(TARGETS slotfit DESTINATION ${SKBUILD_SCRIPTS_DIR})
  set(licence_folder ${SKBUILD_METADATA_DIR}/licenses)
  include(cmake/notices.cmake)
else()
  file(GLOB modules CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/python/slotfit/*.py)
  foreach(module ${modules})
    get_filename_component(name ${module} NAME)
    file(CREATE_LINK ${module} ${package}/${name} SYMBOLIC)
  endforeach()
endif()
