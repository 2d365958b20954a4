# Loading the shared C++ library takes longer than solving a small table, so the
# command links the optional libraries' archives instead, where the system has them.
option(SLOTFIT_STATIC_COMMAND "Link the optional libraries into the command statically" ON)

get_property(optional GLOBAL PROPERTY slotfit_optional_libraries)
if(NOT SLOTFIT_STATIC_COMMAND OR SLOTFIT_SANITIZE OR NOT optional OR NOT SLOTFIT_GNU_LINKER)
  return()
endif()

set(names ${optional})
list(TRANSFORM names REPLACE "^.*/lib([^/]+)\\.(a|so)$" "\\1")
if(stdc++ IN_LIST names) # after all that need it
  list(REMOVE_ITEM names stdc++)
  list(APPEND names stdc++)
endif()

set(archives "")
foreach(name ${names})
  execute_process(COMMAND ${CMAKE_C_COMPILER} -print-file-name=lib${name}.a
                  OUTPUT_VARIABLE archive OUTPUT_STRIP_TRAILING_WHITESPACE)
  if(IS_ABSOLUTE "${archive}")
    list(APPEND archives ${archive})
  endif()
endforeach()

# The shared libraries follow on the link line, and are dropped if unneeded.
target_link_libraries(slotfit PRIVATE ${archives})
target_link_options(slotfit PRIVATE -static-libgcc LINKER:--as-needed)

# An archive may refer to functions that are never reached. Any definition will do for those.
get_property(uncalled GLOBAL PROPERTY slotfit_uncalled_symbols)
foreach(symbol ${uncalled})
  target_link_options(slotfit PRIVATE LINKER:--defsym=${symbol}=main)
endforeach()
