include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set_target_properties(slotfit_shared PROPERTIES VERSION ${PROJECT_VERSION}
                      SOVERSION ${PROJECT_VERSION_MAJOR} EXPORT_NAME slotfit)
set_target_properties(slotfit_static PROPERTIES EXPORT_NAME static)

install(TARGETS slotfit)
install(TARGETS slotfit_shared slotfit_static EXPORT slotfit
        INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(FILES include/slotfit.h TYPE INCLUDE)
install(FILES LICENSE TYPE DOC)
set(licence_folder ${CMAKE_INSTALL_DOCDIR}/licenses)
include(cmake/notices.cmake)
install(FILES share/slotfit.bash RENAME slotfit
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)

# The man page is made from the output of --help, so it needs a command that can run here.
if(NOT CMAKE_CROSSCOMPILING)
  set(share ${PROJECT_SOURCE_DIR}/share)
  add_custom_command(
    OUTPUT slotfit.1
    COMMAND bash ${share}/write_manual.sh $<TARGET_FILE:slotfit> ${share}/slotfit.1.in slotfit.1
    DEPENDS slotfit share/write_manual.sh share/slotfit.1.in
    VERBATIM)
  add_custom_target(manual ALL DEPENDS slotfit.1)
  install(FILES ${PROJECT_BINARY_DIR}/slotfit.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
endif()

set(config_folder ${CMAKE_INSTALL_LIBDIR}/cmake/slotfit)
install(EXPORT slotfit NAMESPACE slotfit:: FILE slotfit-targets.cmake DESTINATION ${config_folder})
write_basic_package_version_file(slotfit-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES share/slotfit-config.cmake ${PROJECT_BINARY_DIR}/slotfit-config-version.cmake
        DESTINATION ${config_folder})

# The .pc file finds its folders relative to itself, so that `cmake --install --prefix` works.
file(RELATIVE_PATH pc_to_headers ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig
     ${CMAKE_INSTALL_FULL_INCLUDEDIR})
get_property(pc_private GLOBAL PROPERTY slotfit_optional_libraries)
list(TRANSFORM pc_private PREPEND -l REGEX "^[^/-]")
list(JOIN pc_private " " pc_private)
configure_file(share/slotfit.pc.in slotfit.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/slotfit.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
