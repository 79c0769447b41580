# CaDiCaL is a static C++ library. Loading the shared C++ runtime would slow every start of the
# program, so the few parts that it needs are linked in, where the compiler has a static runtime.
find_path(CADICAL_INCLUDE_DIR ccadical.h REQUIRED)
find_library(CADICAL_LIBRARY cadical REQUIRED)
execute_process(COMMAND ${CMAKE_C_COMPILER} -print-file-name=libstdc++.a
                OUTPUT_VARIABLE static_runtime OUTPUT_STRIP_TRAILING_WHITESPACE)

add_library(cadical INTERFACE)
target_include_directories(cadical SYSTEM INTERFACE ${CADICAL_INCLUDE_DIR})
if(IS_ABSOLUTE "${static_runtime}")
  target_link_libraries(cadical INTERFACE ${CADICAL_LIBRARY} ${static_runtime} m)
  target_link_options(cadical INTERFACE -static-libgcc LINKER:--gc-sections)
else()
  target_link_libraries(cadical INTERFACE ${CADICAL_LIBRARY} stdc++ m)
endif()
