add_executable(differential main.c brute.c instance.c judge.c tables.c)
target_link_libraries(differential PRIVATE slotfit_internal)
add_test(NAME differential COMMAND differential 1 500)
