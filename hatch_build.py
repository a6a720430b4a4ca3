"""Compiles the hourly engine with mypyc when the package is built.

That makes it three to four times as fast. Without a C compiler, or with H2ROUTE_PURE set, the
package is built all the same, and runs those modules as the plain Python that they are.
"""

import json
import os
import runpy
import shutil
import subprocess
import sys
import tempfile
from importlib.machinery import EXTENSION_SUFFIXES
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

ROOT = Path(__file__).parent
COMPILED = runpy.run_path(str(ROOT / "h2route" / "compiled.py"))
SETUP = """
from mypyc.build import mypycify
from setuptools import setup

flags = ["--config-file=own.ini", "--follow-imports=skip", "--ignore-missing-imports"]
flags.append("--no-site-packages")
modules = mypycify(flags + {files!r}, opt_level="2", debug_level="0", group_name={group!r})
for module in modules:
    if {gcc_like!r}:
        # A fused multiply-add would round otherwise than Python does.
        module.extra_compile_args += ["-ffp-contract=off", "-Wno-error"]
        # So that the engine's small functions can be inlined.
        module.extra_compile_args.append("-fno-semantic-interposition")
setup(packages=[], ext_modules=modules, script_args=["--quiet", "build_ext", "--inplace"])
"""


def compile_engine(folder: Path) -> bool:
    """Fill the folder with the compiled modules and the checksums of their sources."""
    sources = {name: COMPILED["source_of"](name) for name in COMPILED["MODULES"]}
    files = [path.relative_to(ROOT).as_posix() for path in sources.values()]
    setup = SETUP.format(files=files, group=COMPILED["GROUP"], gcc_like=sys.platform != "win32")
    with tempfile.TemporaryDirectory() as scratch:
        leave_out = shutil.ignore_patterns("_compiled", "__pycache__")
        shutil.copytree(ROOT / "h2route", Path(scratch, "h2route"), ignore=leave_out)
        # Without a file of its own, mypy would read the user's, and a strict one fails the build.
        Path(scratch, "own.ini").write_text("[mypy]\n")
        env = {name: each for name, each in os.environ.items() if not name.startswith("MYPY")}
        command = [sys.executable, "-c", setup]
        done = subprocess.run(command, cwd=scratch, env=env, capture_output=True)
        if done.returncode:
            print((done.stdout + done.stderr).decode(errors="replace")[-2000:], file=sys.stderr)
            print("h2route: the engine was not compiled, so it will be slower.", file=sys.stderr)
            return False
        shutil.rmtree(folder, ignore_errors=True)
        folder.mkdir(parents=True)
        for name in (*sources, COMPILED["LIBRARY"]):
            built = Path(scratch, name.replace(".", "/") + EXTENSION_SUFFIXES[0])
            shutil.copy(built, folder / (name + EXTENSION_SUFFIXES[0]))
    (folder / "sources.json").write_text(json.dumps(COMPILED["checksums"]()))
    return True


class CompileEngine(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        self._scratch = Path(tempfile.mkdtemp())
        if os.environ.get("H2ROUTE_PURE"):
            return
        # A checkout that has compiled these very sources need not do so again.
        folder = COMPILED["FOLDER"]
        if not COMPILED["is_current"]():
            folder = folder if version == "editable" else self._scratch / "_compiled"
            if not compile_engine(folder):
                return
        if version != "editable":
            build_data["force_include"][str(folder)] = "h2route/_compiled"
            build_data.update(pure_python=False, infer_tag=True)

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        shutil.rmtree(self._scratch, ignore_errors=True)


if __name__ == "__main__" and not COMPILED["is_current"]():
    print("Compiling the engine, which takes about a minute.", flush=True)
    compile_engine(COMPILED["FOLDER"])
