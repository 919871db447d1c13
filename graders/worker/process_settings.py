"""The settings of the process that a case can change, such as NumPy's handling of errors."""

import decimal
import gc
import os
import signal
import sys
import warnings
from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

import numpy as np

_OF_SYS = "stdin stdout stderr __stdin__ __stdout__ __stderr__ excepthook".split()
_SYS_LISTS = ("path", "argv", "meta_path", "path_hooks")
RESTORED_NAMES = (*_OF_SYS, *_SYS_LISTS, "filters")


def _set_environment(values: dict[str, str]) -> None:
    os.environ.clear()
    os.environ.update(values)


def _set_filters(filters: list[Any]) -> None:
    warnings.resetwarnings()
    warnings.filters.extend(filters)  # type: ignore[attr-defined]


def _decimal_settings() -> tuple[Any, ...]:
    context = decimal.getcontext()
    return context.prec, context.rounding, context.Emin, context.Emax, dict(context.traps)


def _set_decimal(values: tuple[Any, ...]) -> None:
    precision, rounding, least, most, traps = values
    decimal.setcontext(decimal.Context(precision, rounding, least, most, traps=traps))


def _sys_values() -> dict[str, Any]:
    names = vars(sys)
    return {x: names.get(x) for x in _OF_SYS} | {x: list(names[x]) for x in _SYS_LISTS}


def _set_sys_values(values: dict[str, Any]) -> None:
    vars(sys).update(values | {name: list(values[name]) for name in _SYS_LISTS})


def _umask() -> int:
    os.umask(mask := os.umask(0))
    return mask


class _Setting(NamedTuple):
    words: str
    """It is watched only if the student's files have one of these words. Empty means always."""
    read: Callable[[], Any]
    write: Callable[[Any], object]


_SETTINGS = [
    _Setting("", _sys_values, _set_sys_values),
    _Setting("", os.getcwd, os.chdir),
    _Setting("", lambda: list(warnings.filters), _set_filters),
    _Setting("", sys.getrecursionlimit, sys.setrecursionlimit),
    _Setting("", sys.gettrace, sys.settrace),
    _Setting("", sys.getprofile, sys.setprofile),
    _Setting("gc", gc.isenabled, lambda enabled: gc.enable() if enabled else gc.disable()),
    _Setting("seterr errstate", np.geterr, lambda values: np.seterr(**values)),
    _Setting("set_printoptions", np.get_printoptions, lambda x: np.set_printoptions(**x)),
    _Setting("decimal", _decimal_settings, _set_decimal),
    _Setting("environ env set_env", lambda: dict(os.environ), _set_environment),
    _Setting("umask", _umask, os.umask),
]
if hasattr(sys, "get_int_max_str_digits"):
    _SETTINGS.append(_Setting("", sys.get_int_max_str_digits, sys.set_int_max_str_digits))
if sys.platform != "win32":
    _alarm = partial(signal.getitimer, signal.ITIMER_REAL)
    _SETTINGS.append(_Setting("signal", _alarm, lambda _: signal.alarm(0)))


class Settings:
    """As they are when this is made. `words` are those of the student's files."""

    def __init__(self, words: set[str]) -> None:
        watched = (x for x in _SETTINGS if not x.words or words.intersection(x.words.split()))
        self._values = [(setting, setting.read()) for setting in watched]

    def restore(self) -> None:
        for setting, value in self._values:
            if setting.read() != value:
                setting.write(value)


def remove_log_handlers() -> None:
    """Loading a file again would add its handlers a second time."""
    if (logging := sys.modules.get("logging")) and hasattr(logging, "root"):
        for logger in (logging.root, *logging.root.manager.loggerDict.values()):
            for handler in list(getattr(logger, "handlers", ())):
                logger.removeHandler(handler)
                handler.close()
        logging.disable(logging.NOTSET)
