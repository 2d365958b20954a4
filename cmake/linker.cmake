# Flags that only the GNU linkers and their imitators know are used only if this linker takes them.
include(CheckLinkerFlag)
set(symbol_map ${PROJECT_SOURCE_DIR}/cmake/symbols.map)
check_linker_flag(C "LINKER:--version-script=${symbol_map},--as-needed,--defsym=alias=main"
                  SLOTFIT_GNU_LINKER)

# Symbols of libraries linked in statically would otherwise be exported too.
function(slotfit_export_only_public target)
  if(SLOTFIT_GNU_LINKER)
    target_link_options(${target} PRIVATE LINKER:--version-script=${symbol_map})
    set_target_properties(${target} PROPERTIES LINK_DEPENDS ${symbol_map})
  elseif(APPLE)
    target_link_options(${target} PRIVATE "LINKER:-exported_symbol,_slotfit_*")
  endif()
endfunction()
