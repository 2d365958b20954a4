# Defines slotfit::slotfit, the shared library, and slotfit::static.
include(CMakeFindDependencyMacro)
find_dependency(Threads)
include(${CMAKE_CURRENT_LIST_DIR}/slotfit-targets.cmake)
