"""Builds the C library from the checkout around this folder, and puts it into the package."""

import os
import re
import shutil
import subprocess
from pathlib import Path

from setuptools import Distribution, setup
from setuptools.command.build_ext import build_ext

try:
    from setuptools.command.bdist_wheel import bdist_wheel
except ImportError:
    from wheel.bdist_wheel import bdist_wheel

CHECKOUT = Path(__file__).resolve().parents[2]
VERSION = re.findall(r"project\(qrw VERSION (\S+)", (CHECKOUT / "CMakeLists.txt").read_text())[0]
SONAME = "libqrw.so." + VERSION.split(".")[0]


class BuildLibrary(build_ext):
    """QRW_BUILD names a folder of CMake's to use, which spares compiling it all again."""

    def run(self) -> None:
        folder = os.environ.get("QRW_BUILD")
        if not folder:
            folder = self.build_temp
            subprocess.run(
                ["cmake", "-S", CHECKOUT, "-B", folder, "-DBUILD_TESTING=OFF"], check=True
            )
        jobs = str(os.cpu_count() or 1)
        subprocess.run(["cmake", "--build", folder, "-j", jobs, "-t", "qrw_shared"], check=True)
        package = Path(self.build_lib, "qrw")
        package.mkdir(parents=True, exist_ok=True)
        shutil.copy(Path(folder, SONAME), package)


class WithLibrary(Distribution):
    def has_ext_modules(self) -> bool:
        return True


class ForAnyPython(bdist_wheel):
    """The library is loaded by ctypes, so the wheel depends on the platform alone."""

    def get_tag(self) -> tuple[str, str, str]:
        return "py3", "none", super().get_tag()[2]


setup(
    version=VERSION,
    distclass=WithLibrary,
    cmdclass={"build_ext": BuildLibrary, "bdist_wheel": ForAnyPython},
)
