"""The three ellipsoid kinds, judged directly, with their default settings."""

import pickle
from fractions import Fraction
from functools import cache

import numpy as np
import pytest

from graders import read_assignment
from graders.kinds import Malformed, Returned
from graders.kinds.judges.ellipsoid_update import worst_point
from problem_bank.returned import Call, Opaque
from reference import InputError
from reference.rationals import dot, exact
from tests.support.classes import ROOT, write
from tests.support.kinds import changed, model_solution

SOLUTION = model_solution("ellipsoid")


@cache
def task(name):
    tasks = read_assignment(ROOT / "tests/released/data/templates/ellipsoid.yaml").tasks
    return next(each for each in tasks if each.settings.id == name)


def plain(value):
    if isinstance(value, np.ndarray | list | tuple):
        return [plain(entry) for entry in value]
    return exact(f"{value:.9g}") if isinstance(value, float) else value


def floats(case, *names):
    return [np.array(case.arguments[name].entries, dtype=float) for name in names]


def defined(name, old="", new=""):
    names = {}
    exec(changed(SOLUTION, old, new), names)
    return names[name]


def flaws(name, answer_to):
    """The message of each case that fails. Floats are rounded to nine digits."""
    findings = [
        finding
        for case in task(name).cases
        for finding in task(name).kind.judge(case, answer_to(case)).values()
    ]
    return [finding.message for finding in findings if not finding.holds]


def update_flaws(update):
    def answer_to(case):
        result = update(*floats(case, "centre", "matrix", "normal"))
        return Returned(dict(zip(("centre", "matrix"), plain(result))))

    return flaws("update", answer_to)


def oracle_flaws(separate):
    return flaws("oracle", lambda case: Returned({"cut": plain(separate(*floats(case, *"Abx")))}))


def search_flaws(find_point):
    def answer_to(case):
        calls, callback = [], pickle.loads(pickle.dumps(case.arguments["oracle"]))

        def oracle(x):
            asked = Returned({"x": list(map(exact, x.tolist()))})
            calls.append(Call("oracle", asked, cut := callback.function(asked)))
            return cut and (np.array(cut[0].entries, dtype=float), float(cut[1]))

        x = find_point(oracle, case.arguments["n"], 1000.0, 1.0)
        assert len(calls) <= callback.limit
        return Returned({"x": plain(x)}, calls=calls)

    return flaws("search", answer_to)


def shorter_step(centre, matrix, normal):
    n, step = len(centre), matrix @ normal / np.sqrt(normal @ matrix @ normal)
    shift = 0.95 / (n + 1)
    along = (1 - shift) ** 2
    across = along / (1 - 2 * shift)
    return centre - shift * step, across * matrix + (along - across) * np.outer(step, step)


@pytest.mark.parametrize("update", [defined("update"), shorter_step])
def test_any_valid_update_passes(update):
    assert update_flaws(update) == []


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("centre - step /", "centre + step /", "which way the centre moves"),
        ("n**2 / (n**2 - 1) * narrowed", "narrowed", "does not contain the half"),
        ("n**2 / (n**2 - 1) *", "0.9999 * n**2 / (n**2 - 1) *", "does not contain the half"),
        ("n**2 / (n**2 - 1) *", "n / (n - 1) *", "does not shrink enough"),
        ("matrix / 4", "matrix", "does not shrink enough"),
        ("2 / (n + 1) * np", "2 * np", "not positive definite"),
        ("np.outer(step, step)", "step * step", "not symmetric"),
    ],
)
def test_a_wrong_update_is_named(old, new, words):
    assert words in " ".join(update_flaws(defined("update", old, new)))


@pytest.mark.parametrize("scale", [0, 1e-300, 1e-20, 1, 1e20])
def test_the_old_ellipsoid_earns_nothing_at_any_scale(scale):
    assert len(update_flaws(lambda a, A, _: (a, scale * A))) == len(task("update").cases)


@pytest.mark.parametrize("n", [1, 2, 3])
def test_no_sampled_point_of_the_half_is_worse_than_the_worst(n):
    rng = np.random.default_rng(n)
    for trial in range(60):
        B, normal, points = rng.normal(size=(n, n)), rng.normal(size=n), rng.normal(size=(2000, n))
        M, d = B @ B.T if trial % 4 else np.eye(n), rng.normal(size=n) * (trial % 3) / 4
        points /= np.linalg.norm(points, axis=1)[:, None]
        offsets = points[points @ normal <= 0] - d
        u, level = worst_point(M, d, normal)
        assert u @ u <= 1 + 1e-9
        assert normal @ u <= 1e-9
        assert level >= ((offsets @ M) * offsets).sum(axis=1).max() - 1e-9


def mean_of_broken_rows(A, b, x):
    broken = A @ x > b
    weights = 1e-12 * broken / np.linalg.norm(A, axis=1)
    return (weights @ A, weights @ b) if broken.any() else "Inside"


@pytest.mark.parametrize("separate", [defined("separate"), mean_of_broken_rows])
def test_any_valid_cut_passes(separate):
    assert oracle_flaws(separate) == []


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("x > limit", "x >= limit", "is inside"),
        ("zip(A, b)", "zip(A[:-1], b)", "You say that x is inside"),
        ("return row, limit", "return -row, -limit", "not violated by the point"),
        ("return row, limit", "return 0 * row, -1.0", "is zero"),
        ("return row, limit", "return 1e200 * row, 1e200 * (limit - 0.1)", "not valid"),
        ("return row, limit", "return 1e-200 * row, 1e-200 * (limit - 0.1)", "not valid"),
    ],
)
def test_a_wrong_cut_is_named(old, new, words):
    assert words in " ".join(oracle_flaws(defined("separate", old, new)))


def test_always_inside_earns_an_eighth():
    assert Fraction(len(oracle_flaws(lambda *_: None)), len(task("oracle").cases)) == 7 / 8


def test_a_search_may_stop_when_its_cut_misses_the_ellipsoid():
    early = (
        "        if cut[0] @ centre - math.sqrt(cut[0] @ matrix @ cut[0]) > cut[1]:\n"
        "            return 'empty'\n"
        "        centre, matrix = update"
    )
    assert search_flaws(defined("find_point")) == []
    assert search_flaws(defined("find_point", "        centre, matrix = update", early)) == []


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("2 * n * (n + 1) * math.log(R / r)", "1", "do not justify it"),
        ("2 * n * (n + 1) * math.log(R / r)", "math.log(R / r)", "the region holds the ball"),
        ("cut[0])\n    return None", "cut[0])\n    return centre", "which is empty: row"),
    ],
)
def test_a_wrong_search_is_named(old, new, words):
    assert words in " ".join(search_flaws(defined("find_point", old, new)))


@pytest.mark.parametrize("guess", [lambda *_: "empty", lambda _, n, *__: np.zeros(n)])
def test_a_search_without_calls_earns_nothing(guess):
    assert len(search_flaws(guess)) == len(task("search").cases)


def test_the_promised_ball_is_there():
    for case in task("search").cases:
        lp, centre = case.problem.lp, case.key
        assert (centre is None) == (case.problem.answer.status == "infeasible")
        if centre:
            assert dot(centre, centre) <= 999**2
            for row, b in zip(lp.A, lp.b):
                assert b - dot(row, centre) >= sum(map(abs, row))


@pytest.mark.parametrize("name", ["update", "oracle", "search"])
@pytest.mark.parametrize("junk", ["what", [], {}, [[[]]], Opaque("nan"), [Opaque("nan")] * 2])
def test_garbage_is_malformed(name, junk):
    kind = task(name).kind
    for case in task(name).cases:
        with pytest.raises(Malformed):
            kind.judge(case, Returned(dict.fromkeys(kind.returns, junk)))


@pytest.mark.parametrize("key", ["inner_radius: 0", "outer_radius: 2", "form: standard"])
def test_bad_keys_are_refused(tmp_path, key):
    text = f"tasks: [{{id: t, kind: ellipsoid, {key}, problems: [{{bank: [workshop]}}]}}]"
    with pytest.raises(InputError, match=key.partition(":")[0]):
        read_assignment(write(tmp_path / "a.yaml", text))
