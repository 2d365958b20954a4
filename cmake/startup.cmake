# Loading the shared C++ library takes longer than solving a small table, so the
# command links the optional libraries' archives instead, where the system has all of them.
option(SLOTFIT_STATIC_COMMAND "Link the optional libraries into the command statically" ON)

get_property(optional GLOBAL PROPERTY slotfit_optional_libraries)
if(NOT SLOTFIT_STATIC_COMMAND OR SLOTFIT_SANITIZE OR NOT optional)
  return()
endif()

set(names ${optional})
list(TRANSFORM names REPLACE "^.*/lib([^/]+)\\.(a|so)$" "\\1")
list(REMOVE_ITEM names stdc++)

set(archives "")
foreach(name ${names} stdc++)
  execute_process(COMMAND ${CMAKE_CXX_COMPILER} -print-file-name=lib${name}.a
                  OUTPUT_VARIABLE archive OUTPUT_STRIP_TRAILING_WHITESPACE)
  if(NOT IS_ABSOLUTE "${archive}")
    return()
  endif()
  list(APPEND archives ${archive})
endforeach()

# The shared libraries follow on the link line, and are dropped as unneeded.
target_link_libraries(slotfit PRIVATE ${archives})
target_link_options(slotfit PRIVATE -static-libgcc LINKER:--as-needed)
