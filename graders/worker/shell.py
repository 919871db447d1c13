"""`get_ipython()` for notebooks and their exports: the magics that affect what is defined.

Any other magic, and every shell line, does nothing.
"""

import builtins
import importlib
import os
import re
import shlex
import sys
from importlib.util import find_spec
from pathlib import Path
from types import FrameType
from typing import Any

from . import obstacles
from .places import SNIPPET_FILE
from .stand_ins import StandIn
from .statements import StatementRunner

_PYLAB = """
import numpy, matplotlib, pylab
import numpy as np, matplotlib.pyplot as plt
from matplotlib import mlab, pyplot
"""
_DEFINE_NOTHING = """
    aimport autoreload autosave cat clear colors conda config debug history hist html HTML
    javascript js latex load load_ext lprun ls lsmagic magic mamba markdown matplotlib memit mprun
    pdb pinfo pinfo2 pip pprint precision psearch pycat quickref reload_ext svg timeit uv who whos
    xmode
""".split()
_TIMING_OPTIONS = re.compile(r"\s*(?:--no-raise-error\s+|-[qr]\s+|-[lsTD]\s+\S+\s+)*")


class Shell:
    def __init__(self, runner: StatementRunner) -> None:
        self._runner = runner
        self._earlier_folders: list[Path] = []

    def install(self) -> None:
        vars(builtins).update(get_ipython=lambda: self, __IPYTHON__=True)
        sys.path.append("")  # In IPython, imports follow %cd.

    def __getattr__(self, name: str) -> Any:
        return getattr(StandIn("IPython"), name)

    @property
    def user_ns(self) -> dict[str, Any]:
        return vars(sys.modules["__main__"])

    def getoutput(self, _command: str) -> StandIn:
        return StandIn("a shell command")

    def magic(self, line: str) -> object:
        """The spelling in older exports."""
        name, _, rest = line.lstrip("%").partition(" ")
        return self._line_magic(name, rest, sys._getframe(1))

    def run_line_magic(self, name: str, line: str = "") -> object:
        return self._line_magic(name, line, sys._getframe(1))

    def run_cell_magic(self, name: str, line: str, cell: str) -> None:
        if name in ("writefile", "file"):
            _write_file(_words(line, sys._getframe(1)), cell)
        elif name in ("time", "capture", "prun"):
            _evaluate(cell, sys._getframe(1))
        else:
            _note_ignored(name, f"%%{name}")

    def _line_magic(self, name: str, line: str, caller: FrameType) -> object:
        match name:
            case "time" | "prun":
                return _evaluate(_TIMING_OPTIONS.sub("", line, count=1), caller)
            case "run":
                self._run(_words(line, caller), caller.f_globals)
            case "pylab":
                self._pylab(line, caller)
            case "cd" | "pushd" | "popd" | "pwd" | "mkdir":
                return self._folder_magic(name, Path(*_words(line, caller)[-1:]))
            case "env" | "set_env":
                return _environment_magic(_expanded(line, caller).strip())
            case _:
                _note_ignored(name, f"%{name}")
                return StandIn("IPython")
        return None

    def _folder_magic(self, name: str, folder: Path) -> str:
        if name == "mkdir":
            folder.mkdir(parents=True, exist_ok=True)
        elif name == "popd" or str(folder) == "-":
            os.chdir(self._earlier_folders.pop())
        elif name != "pwd" and folder.is_dir():  # One on the student's computer is not here.
            self._earlier_folders.append(Path.cwd())
            os.chdir(folder)
        return str(Path.cwd())

    def _run(self, words: list[str], names: dict[str, Any]) -> None:
        """Run a script as a program, and then take over what it defined."""
        first = next(k for k, word in enumerate(words) if not word.startswith("-"))
        options, (script, *arguments) = words[:first], words[first:]
        if "-m" in options and (spec := find_spec(script)):
            script = spec.origin or script
        path = _script_path(script)
        own = names if "-i" in options or script.endswith(".ipynb") else {"__file__": str(path)}
        own.setdefault("__name__", path.stem if "-n" in options else "__main__")
        before, sys.argv = sys.argv, [script, *arguments]
        sys.path.insert(0, str(path.parent))
        try:
            self._runner.run(path, own)
        finally:
            sys.argv = before
        names.update({name: x for name, x in own.items() if not name.startswith("__")})

    def _pylab(self, line: str, caller: FrameType) -> None:
        _evaluate(_PYLAB, caller)
        if "--no-import-all" not in line:
            _evaluate("from pylab import *; from numpy import *", caller)
            path = Path(caller.f_code.co_filename)
            self._runner.complete_star_import("pylab", path, caller.f_globals)


def _note_ignored(name: str, typed: str) -> None:
    if name not in _DEFINE_NOTHING:
        obstacles.doubt(f"The magic {typed[:40]} was not run.")


def _environment_magic(line: str) -> object:
    if found := re.fullmatch(r"(\w+)\s*[= ]\s*(.*)", line):
        os.environ[found[1]] = found[2]
        return None
    return os.environ[line] if line else dict(os.environ)


def _words(line: str, caller: FrameType) -> list[str]:
    return shlex.split(_expanded(line, caller).replace("\\", "/"), comments=True)


def _expanded(line: str, caller: FrameType) -> str:
    """The arguments of a magic, with `{name}` and `$name` replaced by the variables' values."""
    names = caller.f_globals

    def value(found: re.Match[str]) -> str:
        return str(names.get(found[1] or found[2], found[0]))

    return re.sub(r"\{(\w+)\}|\$(\w+)", value, line)


def _script_path(script: str) -> Path:
    """A notebook has become a Python file by now."""
    stem = script.removesuffix(".ipynb")
    names = [f"{stem}_notebook.py", f"{stem}.py"] if stem != script else [script, f"{script}.py"]
    return Path(next((name for name in names if Path(name).is_file()), script)).absolute()


def _evaluate(source: str, caller: FrameType) -> object:
    try:
        code = compile(source, SNIPPET_FILE, "eval")
    except SyntaxError:
        code = compile(source, SNIPPET_FILE, "exec")
    return eval(code, caller.f_globals, caller.f_locals)


def _write_file(words: list[str], text: str) -> None:
    path = Path(next(word for word in words if not word.startswith("-")))
    old = path.read_text("utf-8", "replace") if path.exists() else None
    new = (old or "") + text if {"-a", "--append"} & {*words} else text
    if new != old:  # A changed file would cost the next case a new worker.
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(new, "utf-8")
        importlib.invalidate_caches()
