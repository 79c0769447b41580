cmake_minimum_required(VERSION 3.18)
project(qrw VERSION 0.2.0 LANGUAGES C
        DESCRIPTION "A string-rewriting engine with termination instrumentation")

set(CMAKE_C_STANDARD 17)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

option(BUILD_TESTING "Build the tests, which need cmocka" ON)

include(GNUInstallDirs)
find_package(PkgConfig REQUIRED)
pkg_check_modules(GLIB REQUIRED IMPORTED_TARGET glib-2.0>=2.68)
pkg_check_modules(GMP REQUIRED IMPORTED_TARGET gmp)
pkg_check_modules(JANSSON REQUIRED IMPORTED_TARGET jansson)
# Clp is not linked but loaded when it is first needed, by the name that its library gives itself.
pkg_check_modules(CLP REQUIRED clp)
find_library(CLP_LIBRARY Clp HINTS ${CLP_LIBRARY_DIRS} REQUIRED)
execute_process(COMMAND ${CMAKE_OBJDUMP} -p ${CLP_LIBRARY} OUTPUT_VARIABLE clp_headers ERROR_QUIET)
if(clp_headers MATCHES "SONAME +([^\n]+)")
  set(clp_name ${CMAKE_MATCH_1})
else()
  set(clp_name ${CLP_LIBRARY})
endif()
include(cmake/cadical.cmake)
find_package(Threads REQUIRED)
find_path(UTHASH_INCLUDE_DIR uthash.h REQUIRED)

add_compile_options(-Wall -Wextra -Wconversion -Wshadow)
# Makes the compiler warn of anything newer than the GLib that is required.
add_compile_definitions(GLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_68
                        GLIB_VERSION_MAX_ALLOWED=GLIB_VERSION_2_68)

set(page ${PROJECT_SOURCE_DIR}/tools/library/render/page)
file(GLOB page_modules CONFIGURE_DEPENDS ${page}/script/*.js)
add_custom_command(OUTPUT page_assets.c
                   COMMAND ${CMAKE_COMMAND} -DOUTPUT=page_assets.c -P ${page}/embed.cmake
                   DEPENDS ${page}/embed.cmake ${page}/page.html ${page}/page.css ${page_modules}
                   VERBATIM)

# A new strategy, family, format or question is one new file, so sources are found by folder.
file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS engine/*.c systems/*.c strategies/*.c
     tools/experiments/*.c tools/checker/*.c tools/library/*.c)
add_library(qrw_core STATIC ${library_sources} page_assets.c)
set_source_files_properties(tools/library/api/options.c PROPERTIES
                            COMPILE_DEFINITIONS QRW_VERSION="${PROJECT_VERSION}")
list(TRANSFORM CLP_INCLUDE_DIRS PREPEND -isystem OUTPUT_VARIABLE clp_includes)
set_source_files_properties(engine/solvers/linear_program.c PROPERTIES
                            COMPILE_DEFINITIONS QRW_CLP_LIBRARY="${clp_name}"
                            COMPILE_OPTIONS "${clp_includes}")
target_include_directories(qrw_core PUBLIC ${PROJECT_SOURCE_DIR} tools/library/include)
target_include_directories(qrw_core SYSTEM PUBLIC ${UTHASH_INCLUDE_DIR})
set(library_dependencies PkgConfig::GLIB PkgConfig::GMP PkgConfig::JANSSON Threads::Threads m
    cadical ${CMAKE_DL_LIBS})
target_link_libraries(qrw_core PUBLIC ${library_dependencies})

# The shared library has the same objects, and shows only what <qrw/qrw.h> declares.
add_library(qrw_shared SHARED $<TARGET_OBJECTS:qrw_core>)
add_dependencies(qrw_shared qrw_core)
target_link_libraries(qrw_shared PRIVATE ${library_dependencies})
target_link_options(qrw_shared PRIVATE LINKER:--exclude-libs,ALL)
set_target_properties(qrw_shared PROPERTIES OUTPUT_NAME qrw EXPORT_NAME qrw
                      VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})

file(GLOB_RECURSE program_sources CONFIGURE_DEPENDS tools/qrw/*.c)
list(FILTER program_sources EXCLUDE REGEX "/tools/qrw/main\\.c$")
add_library(qrw_program STATIC ${program_sources})
target_link_libraries(qrw_program PUBLIC qrw_core)
add_executable(qrw tools/qrw/main.c)
target_link_libraries(qrw PRIVATE qrw_program)

find_package(MPI COMPONENTS C QUIET)
if(MPI_C_FOUND)
  file(GLOB mpi_sources CONFIGURE_DEPENDS tools/mpi/*.c)
  add_executable(qrw-mpi ${mpi_sources})
  target_link_libraries(qrw-mpi PRIVATE qrw_program MPI::MPI_C)
endif()

include(cmake/bench.cmake)
add_subdirectory(tools/python)
add_subdirectory(tools/packaging)

if(BUILD_TESTING)
  enable_testing()
  add_subdirectory(tests)
endif()
