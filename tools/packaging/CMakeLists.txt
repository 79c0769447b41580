# What is installed, and where. No installed file holds the prefix, so the tree can be moved.
include(CMakePackageConfigHelpers)

# Examples stay out of the folder for docs, which minimal systems leave empty.
set(examples_folder ${CMAKE_INSTALL_DATADIR}/qrw/examples)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/qrw)
file(RELATIVE_PATH examples_from_program ${CMAKE_INSTALL_FULL_BINDIR}
     ${CMAKE_INSTALL_FULL_DATADIR}/qrw/examples)
file(RELATIVE_PATH include_from_pc ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig
     ${CMAKE_INSTALL_FULL_INCLUDEDIR})
string(TIMESTAMP release_day "%Y-%m-%d" UTC)

install(TARGETS qrw)
if(TARGET qrw-mpi)
  install(TARGETS qrw-mpi COMPONENT mpi)
endif()

# The library, for pkg-config and for find_package
install(TARGETS qrw_shared EXPORT qrw INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY ${PROJECT_SOURCE_DIR}/tools/library/include/qrw TYPE INCLUDE)
configure_file(qrw.pc.in qrw.pc @ONLY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/qrw.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
install(EXPORT qrw NAMESPACE qrw:: FILE qrwConfig.cmake DESTINATION ${package_folder})
write_basic_package_version_file(qrwConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/qrwConfigVersion.cmake DESTINATION ${package_folder})

# The manual page and the completion, from the tables that --help reads
add_executable(qrw-describe main.c completion.c manual.c)
target_link_libraries(qrw-describe PRIVATE qrw_program)
function(describe template output)
  add_custom_command(OUTPUT ${output} COMMAND qrw-describe ${template} ${output}
                     DEPENDS qrw-describe ${template} VERBATIM)
endfunction()
configure_file(qrw.1.in qrw.1.in @ONLY)
describe(${CMAKE_CURRENT_BINARY_DIR}/qrw.1.in qrw.1)
describe(${CMAKE_CURRENT_SOURCE_DIR}/completion.bash qrw.bash)
add_custom_target(qrw-manual ALL DEPENDS qrw.1 qrw.bash)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/qrw.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/qrw.bash RENAME qrw
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)

# The docs keep the layout of the checkout, so that their links hold.
install(FILES ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/LICENSE TYPE DOC)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs TYPE DOC)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/systems/examples/ DESTINATION ${examples_folder})

add_subdirectory(deb)
