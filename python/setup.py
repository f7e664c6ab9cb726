"""Builds the native tool into the wheel. Everything else is in pyproject.toml.

MGROVE_NATIVE names a native folder that is already built, and MGROVE_WHEEL_PLATFORM the wheel's platform tag.
"""

import os
import platform
import shutil
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

from setuptools import Distribution, setup
from setuptools.command.build_py import build_py

try:
    from setuptools.command.bdist_wheel import bdist_wheel
except ImportError:
    from wheel.bdist_wheel import bdist_wheel

# This comes after setuptools, which supplies distutils from Python 3.12 on.
from distutils.command.build_scripts import build_scripts

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent
ON_WINDOWS = sys.platform == "win32"
EXECUTABLE = "mgrove.exe" if ON_WINDOWS else "mgrove"
OTHER_WAYS = "Or install a wheel, or set MGROVE_NATIVE to a folder with a native mgrove."


def fail(message):
    raise SystemExit(f"error: {message}")


def read_version():
    settings = ROOT / "Directory.Build.props"
    if not settings.is_file():
        fail("markovgrove is built from the whole MarkovGrove repository, not from a copy of its python folder.")
    return ElementTree.parse(settings).findtext(".//Version")


def find_sdk():
    dotnet = shutil.which("dotnet") or shutil.which("dotnet", path=os.environ.get("DOTNET_ROOT", ""))
    # In the repository, --version fails unless there is an SDK that global.json accepts.
    if dotnet is None or subprocess.run([dotnet, "--version"], cwd=ROOT, capture_output=True).returncode != 0:
        fail(f"Building markovgrove needs the .NET 10 SDK, from https://dot.net, on the path. {OTHER_WAYS}")
    return dotnet


def require_compiler():
    # On Windows the SDK finds Visual Studio's linker by itself, and says so if it cannot.
    if not ON_WINDOWS and not (shutil.which("clang") or shutil.which("gcc")):
        fail(f"Building markovgrove needs a C compiler, gcc or clang, on the path. {OTHER_WAYS}")


def publish(target):
    dotnet = find_sdk()
    require_compiler()
    command = [dotnet, "publish", "src/MarkovGrove.Cli", "-c", "Release", "--use-current-runtime", "-p:Native=true"]

    # A build server would outlive the build, and hold pip's pipes open.
    command += ["--disable-build-servers", "--output", str(target)]
    if subprocess.run(command, cwd=ROOT).returncode != 0:
        fail(f"The native build failed; its messages are above. {OTHER_WAYS}")


def copy_prebuilt(source, target):
    if not (source / EXECUTABLE).is_file():
        fail(f"MGROVE_NATIVE is {source}, which holds no {EXECUTABLE}. Give the full path of a native folder.")
    shutil.copytree(source, target)


class BuildWithTool(build_py):
    def run(self):
        super().run()
        packages = HERE / "src" if self.editable_mode else Path(self.build_lib).resolve()
        target = packages / "markovgrove_tool" / "native"
        shutil.rmtree(target, ignore_errors=True)
        if prebuilt := os.environ.get("MGROVE_NATIVE"):
            copy_prebuilt(Path(prebuilt), target)
        else:
            publish(target)

        # A folder that has been through a zip file has lost its modes.
        (target / EXECUTABLE).chmod(0o755)
        shutil.copyfile(ROOT / "LICENSE", target / "LICENSE")


class BuildLauncher(build_scripts):
    def run(self):
        self.force = True
        super().run()
        launcher = Path(self.build_dir) / "mgrove"
        launcher.write_text(launcher.read_text().replace("@VERSION@", self.distribution.get_version()))


class PlatformDistribution(Distribution):
    def has_ext_modules(self):
        return True


class AnyPythonWheel(bdist_wheel):
    def get_tag(self):
        tag = super().get_tag()[2]
        if sys.platform == "darwin":
            # Python's own tag may promise both processors, and an older system than .NET runs on.
            tag = f"macosx_14_0_{platform.machine()}"
        return "py3", "none", os.environ.get("MGROVE_WHEEL_PLATFORM") or tag


setup(
    version=read_version(),
    distclass=PlatformDistribution,
    scripts=[] if ON_WINDOWS else ["scripts/mgrove"],
    entry_points={"console_scripts": ["mgrove = markovgrove_tool:main"] if ON_WINDOWS else []},
    cmdclass={"build_py": BuildWithTool, "build_scripts": BuildLauncher, "bdist_wheel": AnyPythonWheel},
)
