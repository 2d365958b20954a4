# A script: cmake -DFOLDER=src/write/page -DOUTPUT=page_parts.h -P embed_page.cmake
# Puts each file that page.html names as {{NAME}}, or a script as // {{NAME}}, in its place, and
# writes what stands before and after {{data}} as two C strings.
file(READ ${FOLDER}/page.html page)
while(page MATCHES "(// )?{{([a-z]+\\.[a-z]+)}}")
  set(marker "${CMAKE_MATCH_0}")
  file(READ ${FOLDER}/${CMAKE_MATCH_2} content)
  string(REPLACE "${marker}" "${content}" page "${page}")
endwhile()

string(FIND "${page}" "{{data}}" split)
string(SUBSTRING "${page}" 0 ${split} before)
string(SUBSTRING "${page}" ${split} -1 after)
string(REPLACE "{{data}}" "" after "${after}")

file(WRITE ${OUTPUT} "/* Generated from src/write/page. */\n")
foreach(part before after)
  string(HEX "${${part}}" digits)
  string(REGEX REPLACE "(..)" "\\\\x\\1" escapes ${digits})
  file(APPEND ${OUTPUT} "static const char page_${part}_data[] = \"${escapes}\";\n")
endforeach()
