# Writes the C file that defines what assets.h declares: cmake -DOUTPUT=FILE -P embed.cmake
cmake_minimum_required(VERSION 3.18)

# A list of characters, since compilers may limit the length of a string literal.
function(define name text)
  string(HEX "${text}" bytes)
  string(REGEX REPLACE "(..)" "'\\\\x\\1'," bytes "${bytes}")
  file(APPEND "${OUTPUT}" "const char ${name}[] = {${bytes} 0};\n")
endfunction()

file(READ "${CMAKE_CURRENT_LIST_DIR}/page.html" html)
file(READ "${CMAKE_CURRENT_LIST_DIR}/page.css" style)

# The modules become one, so their top-level names must differ. Only main.js acts on loading.
file(GLOB modules "${CMAKE_CURRENT_LIST_DIR}/script/*.js")
list(FILTER modules EXCLUDE REGEX "/main\\.js$")
set(script "")
foreach(module IN LISTS modules ITEMS "${CMAKE_CURRENT_LIST_DIR}/script/main.js")
  file(READ "${module}" text)
  string(APPEND script "\n${text}")
endforeach()
string(REGEX REPLACE "\nimport [^;]*;" "" script "${script}")
string(REPLACE "\nexport " "\n" script "${script}")

file(WRITE "${OUTPUT}" "#include \"tools/library/render/page/assets.h\"\n")
define(PAGE_HTML "${html}")
define(PAGE_STYLE "${style}")
define(PAGE_SCRIPT "${script}")
