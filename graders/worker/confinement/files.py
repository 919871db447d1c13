"""Landlock: the files that a worker can open."""

import os
import sys
import sysconfig
from collections.abc import Collection, Iterator
from contextlib import suppress
from pathlib import Path

from .imports import ImportRules

_SYSTEM_FILES = ("/etc/ld.so.cache", "/etc/localtime", "/dev/urandom", "/dev/random", "/dev/zero")
_SYSTEM_DATA = ("/usr/share/zoneinfo", "/usr/share/fonts", "/usr/local/share/fonts")
"""For zoneinfo, pandas and matplotlib."""


class Ruleset:
    """Built once; each worker enforces it on itself."""

    def __init__(
        self, scratch: Path, imports: ImportRules, links: list[str], executables: set[Path]
    ) -> None:
        import py_landlock
        from py_landlock import abi

        self._library, access = py_landlock, py_landlock.AccessFs
        version, rules = py_landlock.get_abi_version(), py_landlock.RulesetAttr()
        rules.handled_access_fs = self._handled = abi.get_supported_fs(version)
        rules.handled_access_net = abi.get_supported_net(version)
        rules.scoped = abi.get_supported_scope(version)
        self.signals = bool(rules.scoped)
        """Whether it also blocks signals to other processes."""
        self._descriptor = py_landlock.create_ruleset(rules)
        for path in _readable(imports):
            self._allow(path, access.READ_FILE | (access.READ_DIR if path.is_dir() else 0))
        # An import lists a folder, even if only a part of it may be read.
        for path in _listable(imports):
            if path.is_dir():
                self._allow(path, access.READ_DIR)
        for path in map(Path, links):
            self._allow(path, access.READ_DIR if path.is_dir() else access.READ_FILE)
        for path in executables:
            self._allow(path, access.READ_FILE | access.EXECUTE)
        write = access.READ_FILE | access.WRITE_FILE | access.TRUNCATE
        self._allow(Path(os.devnull), write)
        manage = access.MAKE_REG | access.MAKE_DIR | access.REMOVE_FILE | access.REMOVE_DIR
        self._allow(scratch, write | manage | access.READ_DIR | access.REFER)

    def _allow(self, path: Path, access: int) -> None:
        with suppress(OSError):  # It does not exist, or we cannot read it either.
            rule = self._library.PathBeneathAttr()
            rule.allowed_access = access & self._handled
            rule.parent_fd = os.open(path, os.O_PATH | os.O_CLOEXEC)
            try:
                self._library.add_rule(self._descriptor, rule)
            finally:
                os.close(rule.parent_fd)

    def enforce(self) -> bool:
        try:
            self._library.restrict_self(self._descriptor, None)
        except self._library.LandlockError:
            return False
        finally:
            os.close(self._descriptor)  # With it, a worker could add rules for the next one.
        return True


def prepare(
    scratch: Path, imports: ImportRules, links: list[str], executables: set[Path]
) -> Ruleset | None:
    """None where the kernel, or the library, has no Landlock."""
    try:
        from py_landlock import LandlockError
    except ImportError:
        return None
    try:
        return Ruleset(scratch, imports, links, executables)
    except LandlockError:
        return None


def _readable(imports: ImportRules) -> Iterator[Path]:
    yield from map(Path, (*_SYSTEM_FILES, *_SYSTEM_DATA))
    for folder in _standard_library():
        inside = {folder / "site-packages", folder / "dist-packages"}
        yield from _all_but(folder, inside | imports.unreadable)
    for folder in _shared_libraries():
        yield from _all_but(folder, set(folder.glob("python*")))
    for path in imports.readable:
        yield from _all_but(path, imports.unreadable)


def _listable(imports: ImportRules) -> set[Path]:
    folders = _standard_library() | imports.readable
    for path in imports.readable:
        # importlib.metadata finds a package's version by listing the folder that it is in.
        if path.suffix in (".dist-info", ".egg-info") and path.parent.name.endswith("-packages"):
            folders.add(path.parent)
        # A package whose files are links may look for its data beside their targets.
        if (target := (path / "__init__.py").resolve().parent).name == path.name:
            folders.add(target)
    return folders


def _standard_library() -> set[Path]:
    extensions = [entry for entry in sys.path if entry.endswith("lib-dynload")]
    return {Path(os.__file__).parent, *map(Path, extensions)}


def _shared_libraries() -> set[Path]:
    """The folders of the C libraries that the standard library loads."""
    maps = Path("/proc/self/maps").read_text("utf-8", "replace").splitlines()
    loaded = {
        Path(line.split(maxsplit=5)[-1]) for line in maps if "/libc" in line or "/ld-" in line
    }
    folders = {path.parent for path in loaded if path.name.startswith(("libc.", "libc-", "ld-"))}
    own = Path(sysconfig.get_config_var("LIBDIR") or sys.base_prefix)
    return folders | ({own} if own.name.startswith("lib") else set())


def _all_but(path: Path, excluded: Collection[Path]) -> Iterator[Path]:
    """The fewest paths that cover a folder without the excluded ones. Landlock cannot subtract."""
    if path in excluded:
        return
    if not any(path in other.parents and other.exists() for other in excluded):
        yield path
        return
    for entry in path.iterdir():
        if not (entry.is_symlink() and entry.is_dir()):
            deeper = [other for other in excluded if other.is_relative_to(entry)]
            yield from _all_but(entry, deeper)
