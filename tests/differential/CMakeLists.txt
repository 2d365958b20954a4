add_library(brute_force STATIC brute.c draw.c draw_rules.c rules.c)
target_link_libraries(brute_force PUBLIC slotfit_internal)

add_executable(differential main.c disguise.c judge.c schedules.c tables.c text.c trial.c)
target_link_libraries(differential PRIVATE brute_force)
add_test(NAME differential COMMAND differential 1 500 plain)
add_test(NAME differential_ruled COMMAND differential 1 1000 ruled)

add_executable(rules_matter rules_matter.c)
target_link_libraries(rules_matter PRIVATE brute_force)
add_test(NAME rules_matter COMMAND rules_matter)
