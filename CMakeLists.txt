cmake_minimum_required(VERSION 3.18)
project(qrw VERSION 0.1.0 LANGUAGES C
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
pkg_check_modules(JANSSON REQUIRED IMPORTED_TARGET jansson)
find_path(UTHASH_INCLUDE_DIR uthash.h REQUIRED)

add_compile_options(-Wall -Wextra -Wconversion -Wshadow)

# A new strategy, family or format is one new file, so sources are found by folder.
file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS engine/*.c systems/*.c strategies/*.c)
add_library(qrw_core STATIC ${library_sources})
target_include_directories(qrw_core PUBLIC ${PROJECT_SOURCE_DIR} engine/include)
target_include_directories(qrw_core SYSTEM PUBLIC ${UTHASH_INCLUDE_DIR})
target_link_libraries(qrw_core PUBLIC PkgConfig::GLIB m)

file(GLOB_RECURSE program_sources CONFIGURE_DEPENDS tools/qrw/*.c)
if(program_sources)
add_executable(qrw ${program_sources})
target_compile_definitions(qrw PRIVATE QRW_VERSION="${PROJECT_VERSION}")
target_link_libraries(qrw PRIVATE qrw_core PkgConfig::JANSSON)
endif()

if(BUILD_TESTING AND EXISTS ${PROJECT_SOURCE_DIR}/tests/CMakeLists.txt)
  enable_testing()
  add_subdirectory(tests)
endif()
