# Builds slotfit.html: the library and web/ as WebAssembly, inside one page.
find_package(Python 3.10 REQUIRED COMPONENTS Interpreter)
set(slotfit_replaced "/src/base/(deflate|system/(clock|files|resources|threads))\\.c$")
include(cmake/objects.cmake)
target_compile_definitions(slotfit_objects PUBLIC SLOTFIT_WITH_XLSX)
target_include_directories(slotfit_objects PUBLIC web/port) # for its expat.h and pthread.h

file(GLOB web_sources CONFIGURE_DEPENDS web/port/*.c web/glue/*.c)
add_executable(slotfit_wasm ${web_sources})
target_include_directories(slotfit_wasm PRIVATE web)
target_link_libraries(slotfit_wasm PRIVATE slotfit_objects)
set_target_properties(slotfit_wasm PROPERTIES OUTPUT_NAME slotfit SUFFIX .wasm)
# Without -O0, clang would run wasm-opt a second time.
# With the stack first, its overflow is a trap. Below 2 GiB, no address is negative in JavaScript.
target_link_options(slotfit_wasm PRIVATE -O0 -mexec-model=reactor
                    LINKER:--strip-all,--stack-first,-z,stack-size=8388608
                    LINKER:--import-memory,--initial-memory=16777216,--max-memory=2147483648)

# Lets a search pause where it asks whether to stop; see Library.solve in web/app/worker.js.
find_program(WASM_OPT wasm-opt REQUIRED)
add_custom_command(
  TARGET slotfit_wasm POST_BUILD
  COMMAND ${WASM_OPT} slotfit.wasm -o slotfit.wasm --asyncify --pass-arg=asyncify-imports@host.stopped
          -O1 --enable-simd --enable-bulk-memory --enable-nontrapping-float-to-int --enable-sign-ext
  VERBATIM)

file(GLOB app_files CONFIGURE_DEPENDS web/app/* web/*.py web/examples.json examples/*/*.csv)
add_custom_command(
  OUTPUT slotfit.html
  COMMAND Python::Interpreter ${PROJECT_SOURCE_DIR}/web/assemble.py $<TARGET_FILE:slotfit_wasm>
          slotfit.html
  DEPENDS slotfit_wasm ${app_files} ${page_files}
  VERBATIM)
add_custom_target(web ALL DEPENDS slotfit.html)
