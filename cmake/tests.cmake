find_library(CMOCKA_LIBRARY cmocka REQUIRED)

# What every C test links: the library with its internal headers, cmocka and tests/support.
add_library(slotfit_testing INTERFACE)
target_include_directories(slotfit_testing INTERFACE tests)
target_link_libraries(slotfit_testing INTERFACE slotfit_internal ${CMOCKA_LIBRARY})

file(GLOB support_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/tests/support/*.c)
if(support_sources)
  add_library(slotfit_support STATIC ${support_sources})
  target_include_directories(slotfit_support PRIVATE tests)
  target_link_libraries(slotfit_support PRIVATE slotfit_internal ${CMOCKA_LIBRARY})
  target_link_libraries(slotfit_testing INTERFACE slotfit_support)
endif()

file(GLOB unit_tests CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/tests/unit/test_*.c)
foreach(source ${unit_tests})
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE slotfit_testing)
  add_test(NAME ${name} COMMAND ${name} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
endforeach()

file(GLOB test_lists CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/tests/*/CMakeLists.txt)
if(NOT SLOTFIT_GNU_LINKER) # they inject their faults through --wrap
  list(FILTER test_lists EXCLUDE REGEX /tests/faults/)
endif()
foreach(list ${test_lists})
  get_filename_component(folder ${list} DIRECTORY)
  add_subdirectory(${folder})
endforeach()
