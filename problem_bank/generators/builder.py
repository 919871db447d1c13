"""Building a random LP around a known answer: max c.x, with <= and = rows, and x >= 0 or free.

To "plant" an answer, choose a random A, a point x and prices y, and then set b = Ax + slack and
c = A'y - slack. All kinds do this, so a student cannot tell the kind by looking at the numbers.
"""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from math import gcd

from problem_bank.generators.seeded_random import SeededRandom
from problem_bank.recipe import Recipe
from reference.answer import Answer, Status
from reference.lp import LP

DENOMINATORS = ((2, 3), (3, 2), (2, 5), (5, 2), (3, 5), (5, 3), (7, 2), (2, 7), (3, 1), (1, 3))
"""Pairs of denominators for x and y. With a product below 19, an entry from -9 to 9 fits both."""

SMALL_ENTRY, SMALL_TOTAL = 4, 20
Weights = dict[int, int]
"""The nonzero entries of a planted vector, by index."""

PRIME = 32_749


class LPBuilder:
    """The `tight` rows hold with equality at x, and the `basic` columns are off their bounds."""

    def __init__(self, recipe: Recipe, rng: SeededRandom, limit: int = 9) -> None:
        assert recipe.rows and recipe.cols
        self.recipe, self.rng, self.form = recipe, rng, recipe.form
        self.m, self.n = m, n = recipe.rows, recipe.cols
        self.limit = min(limit, SMALL_ENTRY) if recipe.small else limit
        # A short row or column often has only one sign by chance, so draw those directly.
        if m > n > 1 or m == 1:
            self.A = [_random_line(rng, n, self.limit) for _ in range(m)]
        else:
            columns = [_random_line(rng, m, self.limit) for _ in range(n)]
            self.A = [list(row) for row in zip(*columns)]
        self.status: Status = "optimal"
        self.x_unit = self.y_unit = 1  # The denominators of x and y.
        self.ray: Weights = {}
        self.farkas: Weights = {}
        self.b: list[int] = []
        self.c: list[int] = []

    def basis_size(self) -> int:
        most = min(self.m, self.n)
        if self.form in ("standard", "inequality"):
            return most
        return self.rng.between(1 if self.recipe.pivots else (most + 1) // 2, most)

    def plant(self, tight: int, basic: int, fractional: bool = False) -> None:
        """Choose x and y, with this many tight rows and basic columns if the form allows it."""
        rng, form = self.rng, self.form
        self.tight = rng.sample(range(self.m), self.m if form == "standard" else tight)
        self.basic = rng.sample(range(self.n), self.n if form == "inequality" else basic)
        self.equal = self._unsigned(self.tight, "standard")
        self.free = self._unsigned(self.basic, "inequality")
        if fractional and self.limit == 9:
            self.x_unit, self.y_unit = rng.pick(DENOMINATORS)
        self.x = self.weights(self.basic, self.free, self.x_unit)
        self.y = self.weights(self.tight, self.equal, self.y_unit)

    def _unsigned(self, places: list[int], form: str) -> set[int]:
        if self.form == "general":
            return {k for k in places[1:] if self.rng.one_in(3)}
        return set(places if self.form == form else ())

    def weights(self, places: Iterable[int], unsigned: set[int], unit: int = 1) -> Weights:
        rng, most = self.rng, 1 if self.limit == 1 else 7 * unit // 2
        signs = {k: -1 if k in unsigned and rng.one_in(2) else 1 for k in places}
        return {k: sign * rng.between(unit // 2 + 1, most) for k, sign in signs.items()}

    def certificate(self, places: list[int], unsigned: set[int]) -> Weights:
        """Random weights for a Farkas vector or a ray. The first is 1, as `_fit_sum` requires."""
        return self.weights(places, unsigned) | {places[0]: 1}

    def column(self, j: int) -> list[int]:
        return [row[j] for row in self.A]

    def set_column(self, j: int, column: list[int]) -> None:
        for row, entry in zip(self.A, column):
            row[j] = entry

    def fitted(self, line: list[int], weights: Weights, low: int, high: int) -> list[int]:
        """The row or column, changed so that its weighted sum is from low to high."""
        for _ in range(8):
            _fit_sum(self.rng, line, weights, low, high, self.limit)
            if _has_both_signs(line):
                break
            line = _random_line(self.rng, len(line), self.limit)
        _fit_sum(self.rng, line, weights, low, high, self.limit)
        return line

    def fit_column(self, j: int, weights: Weights, low: int, high: int) -> None:
        self.set_column(j, self.fitted(self.column(j), weights, low, high))

    def make_whole(self) -> None:
        """Change a few entries of A so that b and c are whole numbers although x and y are not."""
        for i in self.tight:
            _make_divisible(self.rng, self.A[i], self.x, self.x_unit, 1)
        if self.recipe.origin_feasible:
            self.make_origin_feasible()
        for j in self.basic:
            _make_divisible(self.rng, column := self.column(j), self.y, self.y_unit, self.x_unit)
            self.set_column(j, column)
        cut_off = any(weighted_sum(self.A[i], self.x) < 0 for i in self.tight)
        if self.recipe.origin_feasible and cut_off:
            self.y, self.y_unit = self.weights(self.y, self.equal), 1
            self.make_origin_feasible()

    def make_origin_feasible(self) -> None:
        self.A = [row if weighted_sum(row, self.x) >= 0 else [-a for a in row] for row in self.A]

    def choose_b_and_c(self) -> None:
        """Choose b and c so that x and y are optimal, with strict complementary slackness."""
        rng, gap = self.rng, (self.limit + 1) // 2
        self.b = [weighted_sum(row, self.x) // self.x_unit for row in self.A]
        self.c = [-(-weighted_sum(column, self.y) // self.y_unit) for column in zip(*self.A)]
        for i in sorted(set(range(self.m)).difference(self.tight)):
            self.b[i] += rng.between(1, gap)
        for j in sorted(set(range(self.n)).difference(self.basic)):
            self.c[j] -= rng.between(1, gap)

    def has_full_rank(self) -> bool:
        return _full_rank([[self.A[i][j] for j in self.basic] for i in self.tight])

    def count_defects(self) -> int:
        """Count the features that reveal the answer or look odd, such as a row of zeros."""
        columns = list(zip(*self.A))
        count = sum(not _has_both_signs(line) for line in (*self.A, *columns))
        count += 4 * sum(not any(line) for line in (*self.A, *columns, self.b, self.c))
        count += 2 * _count_parallel(self.A) if self.n > 2 or self.m <= 6 * (self.n - 1) else 0
        count += sum(max(map(abs, row)) > self.limit for row in self.A)
        count += not _has_both_signs(self.c)
        return count + (0 in self.b if self.recipe.small else 0) + self._b_has_one_sign()

    def _b_has_one_sign(self) -> bool:
        return not (self.recipe.origin_feasible or self.recipe.pivots or _has_both_signs(self.b))

    def finish(self) -> tuple[LP, Answer]:
        """The LP and its answer. In general form, some rows are negated and variables shifted."""
        rng, general = self.rng, self.form == "general"
        x = [Fraction(self.x.get(j, 0), self.x_unit) for j in range(self.n)]
        y = [Fraction(self.farkas.get(i, 0)) for i in range(self.m)]
        if self.status == "optimal":
            y = [Fraction(self.y.get(i, 0), self.y_unit) for i in range(self.m)]
        ray = [self.ray.get(j, 0) for j in range(self.n)]
        relations = ["=" if i in self.equal else "<=" for i in range(self.m)]
        bounds: list[tuple[int | None, int | None]] = []
        for j in range(self.n if general else 0):
            sign, shift, bound = self._move(j, x[j])
            x[j], ray[j] = sign * x[j] + shift, sign * ray[j]
            bounds.append(bound)
        for i in range(self.m if general else 0):
            if i not in self.equal and rng.one_in(2):
                self.A[i], self.b[i], y[i] = [-a for a in self.A[i]], -self.b[i], -y[i]
                relations[i] = ">="
        lp = LP(
            sense="max",
            c=self.c,
            A=self.A,
            b=self.b,
            relations=relations,
            bounds=bounds or ("free" if self.form == "inequality" else "nonnegative"),
        )
        if self.status == "optimal":
            return lp, Answer("optimal", x=tuple(x), y=tuple(y))
        if self.status == "infeasible":
            return lp, Answer("infeasible", y=tuple(y))
        return lp, Answer("unbounded", x=tuple(x), ray=tuple(map(Fraction, ray)))

    def _move(self, j: int, value: Fraction) -> tuple[int, int, tuple[int | None, int | None]]:
        """Replace variable j by sign * x + shift, and sometimes add a bound that is not tight."""
        rng = self.rng
        if j in self.free:
            return 1, 0, (None, None)
        sign = -1 if rng.one_in(4) else 1
        shift = rng.between(-2, 2) if self.limit == 9 and rng.one_in(3) else 0
        if sign * value + shift == 0:
            shift = 0  # Otherwise x = 0 could become the answer.
        far = None
        if j not in self.ray and self.limit > 1 and rng.one_in(3):
            far = shift + sign * (int(value) + rng.between(1, 4))
        self.c[j] *= sign
        for i, row in enumerate(self.A):
            row[j] *= sign
            self.b[i] += row[j] * shift
        return sign, shift, (shift, far) if sign > 0 else (far, shift)


def weighted_sum(line: Sequence[int], weights: Weights) -> int:
    return sum([line[k] * weight for k, weight in weights.items()])


def _has_both_signs(line: Sequence[int]) -> bool:
    return len(line) < 2 or min(line) < 0 < max(line)


def _random_line(rng: SeededRandom, size: int, limit: int) -> list[int]:
    """A random row or column ("line") with entries of both signs."""
    while not (_has_both_signs(line := rng.several(size, -limit, limit)) and any(line)):
        pass
    return line


def _fit_sum(
    rng: SeededRandom, line: list[int], weights: Weights, low: int, high: int, limit: int
) -> None:
    """Redraw entries until the weighted sum is from low to high. Some weight must be 1 or -1.

    Every entry stays within the limit, so a fitted line looks like any other.
    """
    places, total = list(weights), weighted_sum(line, weights)
    target, misses = rng.between(low, high), 0
    while not low <= total <= high:
        k = rng.pick(places)
        entry = line[k] + (target - total) // weights[k]
        if abs(entry) > limit or entry == line[k]:
            entry = rng.between(-limit, limit)
        changed = total + (entry - line[k]) * weights[k]
        misses += 1
        if abs(changed - target) < abs(total - target) or misses > 12:
            line[k], total, misses = entry, changed, 0


def _make_divisible(
    rng: SeededRandom, line: list[int], weights: Weights, prime: int, step: int
) -> None:
    """Change one entry by a multiple of `step`, so that the prime divides the weighted sum."""
    if rest := weighted_sum(line, weights) % prime:
        k = rng.pick([k for k, weight in weights.items() if weight % prime])
        old = line[k]
        entries = range(-9 + (old + 9) % step, 10, step)
        options = [new for new in entries if (rest + (new - old) * weights[k]) % prime == 0]
        line[k] = rng.pick([new for new in options if new * old > 0] or options)


def _full_rank(block: list[list[int]]) -> bool:
    """Whether the matrix has full rank. The test is modulo a prime, which is quick."""
    if block and len(block) < len(block[0]):
        block = [list(column) for column in zip(*block)]
    while block and block[0]:
        top = next((row for row in block if row[0] % PRIME), None)
        if top is None:
            return False
        inverse = pow(top[0], -1, PRIME)
        unit = [entry * inverse % PRIME for entry in top[1:]]
        rest = [(row[0] % PRIME, row[1:]) for row in block if row is not top]
        block = [[a - factor * b for a, b in zip(row, unit)] for factor, row in rest]
    return True


def _count_parallel(lines: Sequence[Sequence[int]]) -> int:
    """How many lines are multiples of an earlier one."""
    directions = set()
    for line in lines:
        scale = (gcd(*line) or 1) * (1 if next(filter(None, line), 0) > 0 else -1)
        directions.add(tuple([entry // scale for entry in line]))
    return len(lines) - len(directions)
