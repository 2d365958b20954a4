# Installs the licences of the optional libraries, since the command and a wheel hold their code.
# They are taken from Debian's packages; on another system, whoever distributes a build adds them.
option(SLOTFIT_NEED_ALL_LIBRARIES "Fail unless every optional library and its licence is found" OFF)

get_property(packages GLOBAL PROPERTY slotfit_optional_packages)
set(noticed "")
foreach(package ${packages})
  if(EXISTS /usr/share/doc/${package}/copyright)
    install(FILES /usr/share/doc/${package}/copyright DESTINATION ${licence_folder}
            RENAME ${package}.txt)
    list(APPEND noticed ${package})
  endif()
endforeach()

foreach(package libcadical-dev coinor-libclp-dev coinor-libcoinutils-dev zlib1g-dev libexpat1-dev)
  if(SLOTFIT_NEED_ALL_LIBRARIES AND NOT package IN_LIST noticed)
    message(FATAL_ERROR "The library or the licence of Debian's ${package} was not found")
  endif()
endforeach()
