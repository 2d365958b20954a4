# What replaces zlib and expat in the page is portable C, so it is tested here, under the sanitizers
# too. These objects come before the library's archive, and so take the place of its own.
if(ZLIB_LIBRARY AND SLOTFIT_WITH_XLSX)
  set(port ${PROJECT_SOURCE_DIR}/web/port)
  add_executable(test_port test_port.c ${port}/deflate.c ${port}/inflate.c ${port}/expat.c)
  target_include_directories(test_port PRIVATE ${PROJECT_SOURCE_DIR}/src ${PROJECT_SOURCE_DIR}/web)
  target_link_libraries(test_port PRIVATE slotfit_static ${ZLIB_LIBRARY} ${CMOCKA_LIBRARY})
  add_test(NAME test_port COMMAND test_port)
endif()
