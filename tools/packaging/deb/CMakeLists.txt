# The Debian package: run cpack in the build folder.
set(CPACK_GENERATOR DEB)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_PACKAGE_CONTACT "The qrw developers <maintainers@qrw.invalid>")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "string-rewriting engine with termination instrumentation")
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "qrw runs rewriting rules under any strategy, finds cycles, and computes
exactly how long rewriting can take, against the bounds for quadratic
normalisations. Every answer says whether it is proved, exact, checked up to a
length or a lower bound.

This package holds the program, its manual and examples, the C library with
its header, and the Python package.")
set(CPACK_STRIP_FILES ON)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ
    GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_COMPRESSION_TYPE xz)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# Clp is loaded while the program runs, so dpkg-shlibdeps does not see it.
set(CPACK_DEBIAN_PACKAGE_DEPENDS coinor-libclp1)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "graphviz, gnuplot-nox | gnuplot")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "bash-completion, man-db, python3")
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")

# Debian runs ldconfig through a trigger. CPack would add a postinst and a postrm that run it too,
# unless it is given scripts of those names.
set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA ${CMAKE_CURRENT_SOURCE_DIR}/triggers)
foreach(script IN ITEMS ${CMAKE_CURRENT_BINARY_DIR}/postinst ${CMAKE_CURRENT_BINARY_DIR}/postrm)
  file(WRITE ${script} "#!/bin/sh\nset -e\n")
  list(APPEND CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA ${script})
endforeach()
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)

# The component "mpi" is left out: a cluster needs qrw-mpi built against its own MPI.
set(CPACK_INSTALL_CMAKE_PROJECTS ${PROJECT_BINARY_DIR} qrw Unspecified /
                                 ${PROJECT_BINARY_DIR} qrw deb /)

# The component "deb" adds what Debian's policy asks for, to the files that are there by then.
set(deb_only COMPONENT deb EXCLUDE_FROM_ALL)
string(TIMESTAMP release_time "%a, %d %b %Y %H:%M:%S +0000" UTC)
configure_file(changelog.in changelog @ONLY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/changelog TYPE DOC ${deb_only})
install(FILES ${PROJECT_SOURCE_DIR}/LICENSE RENAME copyright TYPE DOC ${deb_only})
install(FILES lintian-overrides RENAME qrw DESTINATION ${CMAKE_INSTALL_DATADIR}/lintian/overrides
        ${deb_only})
install(CODE "execute_process(
  COMMAND gzip -9n ${CMAKE_INSTALL_MANDIR}/man1/qrw.1 ${CMAKE_INSTALL_DOCDIR}/changelog
  WORKING_DIRECTORY \"\$ENV{DESTDIR}\${CMAKE_INSTALL_PREFIX}\")" ${deb_only})

include(CPack)
