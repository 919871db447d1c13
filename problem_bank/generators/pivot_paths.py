"""The kinds that are defined by the path that simplex takes: cycles, and Klee-Minty cubes."""

from fractions import Fraction

from problem_bank.facts import rule_cycles
from problem_bank.generators.seeded_random import SeededRandom
from problem_bank.recipe import Recipe
from reference import LP, Answer, InputError, convert, solve
from reference.rationals import ONE, ZERO, vector
from reference.simplex.rules import parse_rule

CYCLING_RULE = "largest-coefficient"

# c, then the rows of Ax <= 0: by Chvatal, Beale, Kuhn, Hall and McKinnon, Marshall and Suurballe.
KNOWN_CYCLES = (
    ("10 -57 -9 -24", "1/2 -11/2 -5/2 9", "1/2 -3/2 -1/2 1"),
    ("3/4 -20 1/2 -6", "1/4 -8 -1 9", "1/2 -12 -1/2 3"),
    ("2 3 -1 -12", "-2 -9 1 9", "1/3 1 -1/3 -2"),
    ("23/10 43/20 -271/20 -2/5", "2/5 1/5 -7/5 -1/5", "-39/5 -7/5 39/5 2/5"),
    ("1 7/4 -49/4 -1/2", "2/5 1/5 -7/5 -1/5", "-39/5 -7/5 39/5 2/5"),
    ("2/5 2/5 -9/5", "3/5 -32/5 24/5", "1/5 -9/5 3/5", "2/5 -8/5 1/5"),
)
STEEP_ROW = (0, -20, 156, 8)
"""With this row and b > 0, the fifth of KNOWN_CYCLES also cycles under steepest edge."""


def cycling_lp(recipe: Recipe, rng: SeededRandom) -> tuple[LP, Answer]:
    """A known cycle at the origin, among random rows and columns, confirmed by running the rule."""
    assert recipe.rows and recipe.cols
    rule = recipe.rule or CYCLING_RULE
    _check_can_cycle(rule, recipe)
    m, n = recipe.rows, recipe.cols
    if recipe.form == "standard":
        m, n = m - 1, n - m
    cores = [core for core in KNOWN_CYCLES if len(core) - 1 <= m and len(core[0].split()) <= n]
    if not cores:
        raise InputError(
            "a cycle takes 2 rows and 4 columns, or 3 and 3, and in standard form one more row "
            "and a slack column per row. Ask for more."
        )
    for quiet in (False,) * (4 if m * n < 2000 else 1) + (True,):
        for core in rng.sample(cores, len(cores)):
            lp = _pad(core, m, n, rng, quiet)
            lp = _in_phase_one(lp) if recipe.form == "standard" else lp
            if rule_cycles(lp, rule):
                return lp, solve(lp, "simplex")
    cure = f'Try "{CYCLING_RULE}" or "steepest-edge/largest-pivot", or more rows and columns.'
    raise InputError(f'no cycle of this size is known under the rule "{rule}". {cure}')


def _check_can_cycle(text: str, recipe: Recipe) -> None:
    rule = parse_rule(text)
    halves = (rule.entering, rule.leaving)
    safe = halves in (("lowest-index", "lowest-index"), ("lowest-index", "any"))
    if safe or any(half in ("default", "lexicographic", "random") for half in halves):
        raise InputError(f'the rule "{text}" never cycles for ever. Use "{CYCLING_RULE}".')
    if recipe.form == "inequality":
        raise InputError(
            "a cycle starts from the slack basis, which free variables do not have. "
            "Use the canonical or standard form."
        )


def _pad(core: tuple[str, ...], m: int, n: int, rng: SeededRandom, quiet: bool) -> LP:
    """Grow a known cycle to m by n. New rows are slack at 0, and new columns are less profitable.

    With `quiet`, the lengths of the original edges do not change. Some rules depend on them.
    """
    c, *A = (list(vector(line.split())) for line in core)
    width, scale, b = len(c), rng.between(1, 20), [0] * len(A)
    c = [scale * cost for cost in c]
    for _ in range(n - width):
        j = rng.between(0, width - 1)
        c.append((ZERO if quiet else c[j]) - rng.between(1, 9))
        for row in A:
            row.append(ZERO if quiet else row[j])
    for k in range(m - len(A)):
        entries = rng.several(n, -4 if k else 1, 9)  # The first new row bounds the LP.
        if quiet:
            entries[:width] = STEEP_ROW[:width] if k == 0 else [0] * width
        A.append(list(vector(entries)))
        b.append(rng.between(1, 20))
    return LP(sense="max", c=c, A=A, b=b)


def _in_phase_one(canonical: LP) -> LP:
    """The standard form, with one more row that brings the sum of each column to its cost.

    Phase 1 maximises those sums, so it cycles as phase 2 would from the slack basis.
    """
    lp = convert(canonical, "standard", "max").lp
    last = [cost - sum(column.values()) for cost, column in zip(lp.c, lp.columns)]
    A = [*lp.rows, dict(enumerate([*last, ONE]))]
    return LP(sense="max", c=[*lp.c, 0], A=A, b=[*lp.b, 1], relations="=")


def cube_size(recipe: Recipe) -> tuple[int, int]:
    """The rows and columns of the cube that the recipe asks for."""
    down, across = {"standard": (1, 2), "inequality": (2, 1)}.get(recipe.form or "", (1, 1))
    n = max(recipe.rows // down if recipe.rows else (recipe.cols or 3 * across) // across, 1)
    rows, cols = down * n, across * n
    if (recipe.rows or rows, recipe.cols or cols) != (rows, cols):
        raise InputError(
            f"in {recipe.form} form, a Klee-Minty cube has {down} row(s) and {across} column(s) "
            f"per dimension. Ask for {rows} rows and {cols} columns, or give only one of the two."
        )
    return rows, cols


def klee_minty_lp(recipe: Recipe, rng: SeededRandom) -> tuple[LP, Answer]:
    """A Klee-Minty cube. Powers of 2 and 5, not 10 and 100, keep larger cubes exact in floats."""
    n = min(cube_size(recipe))
    b = [rng.between(1, 20)]
    while len(b) < n:
        b.append(5 * b[-1] + rng.between(0, 9))
    A = [[2 ** (i - j + 1) if j < i else int(j == i) for j in range(n)] for i in range(n)]
    cube = LP(sense="max", c=[2 ** (n - 1 - j) for j in range(n)], A=A, b=b)
    lp = convert(cube, recipe.form or "canonical", "max").lp
    x = [0] * (n - 1) + [b[-1]] + ([*b[:-1], 0] if lp.n > n else [])
    y = [Fraction(i == n - 1) for i in range(n)]
    if lp.m > n:  # The rows -x <= 0 take up the reduced costs.
        y += [entry - cost for entry, cost in zip(A[-1], cube.c)]
    return lp, Answer("optimal", x=vector(x), y=tuple(y))
