"""Stand-ins for packages that only show things: plots, tables, colours and progress bars.

Whatever is done with a stand-in gives a stand-in. Where Python insists on a real value, as in an
`if`, it gets an empty one and an obstacle is noted, so that a failure goes to a human.
"""

import builtins
import dis
import sys
from collections.abc import Callable, Iterable, Iterator
from types import FrameType, FunctionType, ModuleType
from typing import Any

import numpy as np

from . import obstacles

_PLOTS = """matplotlib matplotlib_inline mpl_toolkits pylab seaborn plotly bokeh altair graphviz
    scienceplots"""
_TABLES = "pandas tabulate prettytable texttable terminaltables beautifultable array_to_latex"
_COLOURS = "colorama termcolor colored sty"
_PROGRESS = "tqdm progress progressbar alive_progress"
_OTHERS = "IPython ipywidgets rich icecream import_ipynb nbimporter google google.colab"
PACKAGES = frozenset(f"{_PLOTS} {_TABLES} {_COLOURS} {_PROGRESS} {_OTHERS}".split())
_GIVE_TEXT = frozenset(
    """tabulate get_string to_string to_markdown to_latex to_html to_csv to_ltx draw export_text
    export_html""".split()
)
_OPERATORS = "add sub mul matmul truediv floordiv mod pow and or xor lshift rshift".split()
_SAME_RESULT = [
    *(f"__{side}{name}__" for name in _OPERATORS for side in ("", "r")),
    *(f"__{x}__" for x in "lt le gt ge eq ne neg pos abs invert round getitem enter".split()),
    *("__array_ufunc__", "__array_function__"),
]
_NO_RESULT = ("__setattr__", "__delattr__", "__setitem__", "__delitem__", "__exit__")


class StandInUsed(Exception):
    """A stand-in is part of an answer."""


class StandIn:
    _package: str

    def __init__(self, package: str) -> None:
        vars(self)["_package"] = package

    def __getattr__(self, name: str) -> Any:
        if name.startswith("__") or name == "_package":
            raise AttributeError(name)
        if name in _GIVE_TEXT:
            return lambda *_values, **_named: " "  # One line, for code that splits it into lines.
        return _WORKING.get(self._package, {}).get(name, self)

    def __call__(self, *values: object, **_named: object) -> object:
        if values and isinstance(values[0], FunctionType | type):
            if self._package != "pandas":
                return values[0] if len(values) == 1 else self  # It may be a decorator.
            if isinstance(values[0], FunctionType):  # As in `apply`, which would have called it.
                self.note_use()
        return self

    def __mro_entries__(self, _bases: object) -> tuple[type, ...]:
        return (_Base,)

    def __instancecheck__(self, value: object) -> bool:
        return isinstance(value, StandIn)

    def __iter__(self) -> Iterator["StandIn"]:
        if (count := _unpacked_count(sys._getframe(1))) is not None:
            return iter([self] * count)
        if self._package not in _PLOTS.split():  # A loop over a figure's axes needs no data.
            self.note_use()
        return iter([self])

    def note_use(self) -> None:
        obstacles.note(
            f'the code needs a value from "{self._package}", which is not there for grading'
        )

    def __repr__(self) -> str:
        return ""

    def __format__(self, _layout: str) -> str:
        return ""

    def __hash__(self) -> int:
        return id(self)

    def __deepcopy__(self, _memo: object) -> "StandIn":
        return self


def refuse_stand_in(value: object) -> None:
    """For each part of an answer."""
    if isinstance(value, StandIn):
        value.note_use()
        raise StandInUsed


class _Base:
    """The base of a student's class that derives from a stand-in."""

    def __init__(self, *_values: object, **_named: object) -> None:
        pass

    def __getattr__(self, name: str) -> Any:
        return getattr(StandIn("a display package"), name)


def _unpacked_count(frame: FrameType) -> int | None:
    """How many values the code is unpacking, as in `figure, (left, right) = subplots(1, 2)`."""
    operation, number = frame.f_code.co_code[frame.f_lasti : frame.f_lasti + 2]
    return number if dis.opname[operation] in ("UNPACK_SEQUENCE", "UNPACK_EX") else None


def _same(self: StandIn, *_values: object, **_named: object) -> object:
    return self


def _joined(self: StandIn, other: object) -> object:
    """A colour adds nothing to a text, which a program may print as its answer."""
    return other if isinstance(other, str) else self


def _empty(value: object) -> Callable[..., object]:
    def convert(self: StandIn, *_values: object, **_named: object) -> object:
        self.note_use()
        return value

    return convert


def _define_operators() -> None:
    empty = {"bool": False, "contains": False, "float": np.nan, "int": 0, "index": 0, "len": 0}
    methods: dict[str, Callable[..., object]] = {
        **dict.fromkeys(_SAME_RESULT, _same),
        **dict.fromkeys(_NO_RESULT, lambda *_: None),
        **dict.fromkeys(("__add__", "__radd__"), _joined),
        **{f"__{name}__": _empty(value) for name, value in empty.items()},
    }
    for name, method in methods.items():
        setattr(StandIn, name, method)


_define_operators()


class _Colour(str):
    """An empty text, as a colour is where the output is not a terminal.

    Colours still differ from each other, since they may be the values of an enum.
    """

    _name = ""

    def __eq__(self, other: object) -> bool:
        return other._name == self._name if isinstance(other, _Colour) else other == ""

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash("")

    def __getattr__(self, name: str) -> "_Colour":
        if name.startswith("_"):
            raise AttributeError(name)
        colour = _Colour()
        colour._name = name
        return colour

    def __call__(self, *_values: object, **_named: object) -> "_Colour":
        return self


class _ProgressBar:
    """Gives the items of its iterable, and shows nothing."""

    def __init__(self, iterable: Iterable[Any] | None = None, *_values: Any, **named: Any) -> None:
        self.iterable = named.get("sequence") if iterable is None else iterable
        self.n, self.total = named.get("initial", 0), named.get("total")

    def __iter__(self) -> Iterator[Any]:
        return iter(() if self.iterable is None else self.iterable)

    def __len__(self) -> int:
        return len(self.iterable) if self.total is None else self.total  # type: ignore[arg-type]

    def __enter__(self) -> "_ProgressBar":
        return self

    def __exit__(self, *_error: object) -> None:
        pass

    def __getattr__(self, name: str) -> Any:
        return getattr(StandIn("tqdm"), name)

    def update(self, n: float = 1) -> None:
        self.n += n

    @staticmethod
    def write(text: str, *_values: object, **_named: object) -> None:
        print(text)

    @staticmethod
    def pandas(**_named: object) -> None:
        pass


def _text(text: object = "", *_values: object, **_named: object) -> str:
    return str(text)


def _print(*values: object, sep: str = " ", end: str = "\n", **_named: object) -> None:
    print(*values, sep=sep, end=end)


def _range(*limits: int, **_named: object) -> _ProgressBar:
    return _ProgressBar(range(*limits))


_WORKING: dict[str, dict[str, Any]] = {
    "tqdm": {
        **dict.fromkeys(("tqdm", "tqdm_notebook"), _ProgressBar),
        **dict.fromkeys(("trange", "tnrange"), _range),
        "tenumerate": lambda items, start=0, **_: enumerate(items, start),
        "tzip": lambda *items, **_: zip(*items),
        **dict.fromkeys(
            ("tmap", "thread_map"), lambda function, *items, **_: list(map(function, *items))
        ),
    },
    "progressbar": {"progressbar": _ProgressBar},
    "progress": {"iter": _ProgressBar},
    "alive_progress": {"alive_it": _ProgressBar},
    "rich": {"track": _ProgressBar, "print": _print},
    "colorama": dict.fromkeys(("Fore", "Back", "Style", "Cursor"), _Colour()),
    "termcolor": {
        "colored": _text,
        "cprint": lambda text, *_, end="\n", **__: print(text, end=end),
    },
    "colored": {"stylize": _text} | dict.fromkeys("fg bg attr Fore Back Style".split(), _Colour()),
    "sty": dict.fromkeys(("fg", "bg", "ef", "rs"), _Colour()),
    "icecream": {"ic": lambda *values: values[0] if len(values) == 1 else values or None},
}
"""The parts that hand the student's own values on, by package."""


class StandInModule(ModuleType):
    def __getattr__(self, name: str) -> Any:
        package = self.__name__.partition(".")[0]
        if name == "__version__":
            return "0.0.0"
        if package == "pylab" and not name.startswith("__"):  # It holds NumPy's names too.
            for module in (np, np.linalg, np.random):
                if name in module.__all__:
                    return getattr(module, name)
        if (package, name) == ("IPython", "get_ipython"):
            return vars(builtins).get(name, lambda: None)
        return getattr(StandIn(package), name)
