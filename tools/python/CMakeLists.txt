set(QRW_PYTHON_FOLDER "" CACHE STRING
    "Where under the prefix the Python package goes; by default, where python3 looks")
configure_file(install.cmake.in install.cmake @ONLY)
install(SCRIPT ${CMAKE_CURRENT_BINARY_DIR}/install.cmake)
