# Every test_*.c is one cmocka program and one ctest of the same name.
pkg_check_modules(CMOCKA REQUIRED IMPORTED_TARGET cmocka)

# The benchmark's baselines serve as oracles too.
file(GLOB support_sources CONFIGURE_DEPENDS support/*.c ${PROJECT_SOURCE_DIR}/tools/bench/plain.c)
add_library(test_support STATIC ${support_sources})
target_link_libraries(test_support PUBLIC qrw_core PkgConfig::JANSSON PkgConfig::CMOCKA)

file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} test_*.c)
foreach(source IN LISTS test_sources)
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE test_support)
  add_test(NAME ${name} COMMAND ${name})
  if(source MATCHES "^(tools|library|compatibility)/")
    add_dependencies(${name} qrw)
    target_compile_definitions(${name} PRIVATE QRW_PROGRAM="$<TARGET_FILE:qrw>"
                                               QRW_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  endif()
endforeach()

# An interpreter cannot load a library that was built for a sanitizer.
find_program(PYTEST NAMES pytest-3 pytest)
if(PYTEST AND NOT CMAKE_C_FLAGS MATCHES sanitize)
  add_test(NAME test_python COMMAND ${PYTEST} -q -p no:cacheprovider ${CMAKE_CURRENT_SOURCE_DIR}/python)
  set(python_environment PYTHONDONTWRITEBYTECODE=1 PYTHONPATH=${PROJECT_SOURCE_DIR}/tools/python
      QRW_LIBRARY=$<TARGET_FILE:qrw_shared> QRW_PROGRAM=$<TARGET_FILE:qrw>)
  set_tests_properties(test_python PROPERTIES ENVIRONMENT "${python_environment}")
endif()

add_subdirectory(fuzz)

# tools/scripts/check-install runs the example; this tells the linters how it is compiled.
add_library(example OBJECT EXCLUDE_FROM_ALL ${PROJECT_SOURCE_DIR}/docs/examples/own_strategy.c)
target_include_directories(example PRIVATE ${PROJECT_SOURCE_DIR}/tools/library/include)
