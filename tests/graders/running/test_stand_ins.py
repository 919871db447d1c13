"""Code that only shows things costs no points, and names that NumPy removed still work."""

import numpy as np
import pytest

from graders.worker import old_numpy
from tests.support.classes import grade_files, wrapping, write

PLT = "import matplotlib.pyplot as plt, numpy as np"
SHOWING = {
    "unpacking": (
        PLT,
        "line, = plt.plot(b)\nn, bins, bars = plt.hist(b)\nfig, ((p, q), *r) = plt.subplots()",
    ),
    "loops": (PLT, "for axes in plt.subplots()[1].flat: axes.plot(b)\naxes.grid()"),
    "arithmetic": (
        PLT,
        "low, high = plt.xlim()\nplt.xlim(-low * 2 - 1, abs(high) / np.ones(2) ** low)",
    ),
    "numpy on it": (PLT, "plt.plot(np.sin(np.linspace(*plt.xlim(), 5)))"),
    "formatting": (
        PLT,
        "w = plt.gcf().dpi\nprint(f'{w:8.2f} {w!r}', '%d %.1f %s' % (w, w, w), round(w, 2))",
    ),
    "settings": (
        f"{PLT}\nplt.rcParams['a'] = 1\nplt.rcParams.b = 2",
        "with plt.style.context('x'): plt.show()",
    ),
    "a subclass": (
        "from matplotlib.patches import Arrow\n"
        "class Mine(Arrow):\n def __init__(s): super().__init__(1)",
        "Mine().set(1)",
    ),
    "a decorator": (
        "from ipywidgets import interact\n@interact\ndef two(): return 2",
        "assert two() == 2",
    ),
    "star": (
        "from matplotlib.pyplot import *\nfrom tabulate import *",
        "plot(b); print('\\n'.join([tabulate(A)]))",
    ),
    "pylab": ("from pylab import *", "plot(b)\nassert norm(array([3, 4])) == 5 and max(1, 2) == 2"),
    "tqdm": (
        "from tqdm.auto import tqdm, trange",
        "assert list(tqdm('ab', desc='x')) + list(trange(1)) == ['a', 'b', 0]",
    ),
    "tqdm by hand": (
        "import tqdm",
        "with tqdm.tqdm(total=2) as bar:\n    while bar.n < 2: bar.update(); bar.set_postfix(a=1)",
    ),
    "rich": (
        "from rich import print\nfrom rich.progress import track",
        "print(1)\nassert sum(track([1, 2])) == 3",
    ),
    "colours": (
        "from colorama import Fore, init\nfrom termcolor import colored\ninit()",
        "assert ''.join([Fore.RED, colored('a', 'red') + Fore.RESET]) == 'a'",
    ),
    "pandas": (
        "import pandas as pd\npd.set_option('a', 1)",
        "t = pd.DataFrame(A).round(2)\nt['b'] = b\n"
        "open('t', 'w').write(t.to_string())\ndisplay(t[t.b > 0].style)",
    ),
    "pandas row by row": (
        "import pandas as pd",
        "t = pd.DataFrame(A)\nif not t.empty:\n"
        "    for k, row in t.iterrows(): print(len(t), row[0])",
    ),
    "colours in an enum": (
        "from enum import *\nfrom colorama import Fore\nclass S(Enum):\n A=Fore.RED\n B=Fore.CYAN",
        "assert S.B.name == 'B'",
    ),
    "a class decorator": ("import rich.repr\n@rich.repr.auto\nclass K: n = 1", "assert K().n == 1"),
    "rich's own bar": (
        "from rich.progress import Progress",
        "assert sum(Progress().track(sequence=[1, 2])) == 3",
    ),
    "a table's lines": ("from tabulate import tabulate", "head, *rest = tabulate(A).splitlines()"),
    "a display handle": (
        "from IPython.display import Markdown",
        "display(Markdown(''), display_id=True).update(1)",
    ),
    "icecream": ("from icecream import ic", "c = ic(c)"),
}


@pytest.mark.parametrize("name", SHOWING)
def test_showing_costs_nothing(tmp_path, name):
    head, body = SHOWING[name]
    student = grade_files(tmp_path, {"hw.py": f"{head}\n{wrapping(body)}"})
    assert ([case.message for case in student.tasks[0].cases], student.flags) == ([""] * 3, [])
    assert all("is not available for grading" in note for note in student.notes)


@pytest.mark.parametrize(
    "x",
    [
        "x + shown",
        "shown + x",
        "[e + shown for e in x]",
        "[float(shown)] * len(x)",
        "shown.values",
        "[shown]",
        "list(shown)",
    ],
)
def test_a_stand_ins_value_is_never_part_of_an_answer(tmp_path, x):
    body = f"""
        answer = right(c, A, b)
        x, shown = answer['x'], pd.Series(answer['x'])
        return answer | {{'x': {x}}}
    """
    files = {"hw.py": f"import pandas as pd\n{wrapping(body)}"}
    student = grade_files(tmp_path, files, problems="[{bank: dictionaries}]")
    assert not student.tasks[0].cases[0].parts.get("solution")
    assert student.score < 100
    assert 'needs a value from "pandas"' in student.flags[0]


def test_a_programs_coloured_answer_is_read(tmp_path):
    write(tmp_path / "a.py", "def run(s, lp):\n    return {'status': s.run_script().strip()}")
    files = {"main.py": "from colorama import Fore\nprint(f'{Fore.RED}opti' + Fore.BLUE + 'mal')"}
    keys = {"adapter": "a.py", "credit": "{status: 1}", "problems": "[{bank: diet}]"}
    assert grade_files(tmp_path, files, **keys).score == 100


needs_numpy_2 = pytest.mark.skipif(hasattr(np, "NINF"), reason="this NumPy still has the names")


@needs_numpy_2
@pytest.mark.parametrize(
    ("head", "body", "names"),
    [
        (
            "import numpy as np",
            "assert np.float(1) + np.int(2) == 3 and np.NINF == -np.Inf",
            "np.Inf, np.NINF, np.float, np.int",
        ),
        (
            "from numpy import asfarray, product",
            "assert product(asfarray([2, 3])) == 6",
            "np.asfarray, np.product",
        ),
        ("from numpy import *\ndel all, any, sum", "assert Inf > mat('1')[0, 0]", "np.Inf, np.mat"),
        ("import numpy", "assert numpy.math.factorial(3) == 6", "np.math"),
    ],
)
def test_a_name_that_numpy_removed_works_with_a_note(tmp_path, head, body, names):
    student = grade_files(tmp_path, {"hw.py": f"{head}\n{wrapping(body)}"})
    assert (student.score, student.flags) == (100, [])
    assert f"no longer have {names}." in student.notes[0]


@needs_numpy_2
def test_every_restored_name_has_a_value():
    names = [x for x in (*old_numpy._NEW_NAMES, *old_numpy._VALUES) if old_numpy.is_restored(x)]
    assert len(names) > 40
    assert all(old_numpy.restored(name) is not None for name in names)


def test_an_import_from_an_old_part_of_numpy_works(tmp_path):
    head = "from numpy.lib.function_base import append\nfrom numpy.linalg.linalg import inv\n"
    assert grade_files(tmp_path, {"hw.py": head + wrapping("inv([append([], 1)])")}).score == 100


@needs_numpy_2
def test_a_star_import_of_numpy_suits_code_for_either_version(tmp_path):
    body = """
        assert min(2, 1) == 1 and max([(1, 5), (2, 0)]) == (2, 0) and min("ab", key=ord) == "a"
        assert min(k for k in (3, 2)) == 2 and [5, 6][round(0.7)] == 6
        assert max(eye(2)) == 1 and min(eye(2), axis=0).shape == (2,) and round(ones(2), 1).all()
        assert list(product("a", "b")) == [("a", "b")]
    """
    head = "from itertools import product\nfrom numpy import *\n"
    assert grade_files(tmp_path, {"hw.py": head + wrapping(body)}).tasks[0].cases[0].message == ""
