"""The kinds built around a known answer. Each fills a builder and returns whether that worked."""

from collections.abc import Callable

from problem_bank.generators.builder import SMALL_TOTAL, LPBuilder, Weights, weighted_sum
from problem_bank.generators.seeded_random import SeededRandom
from problem_bank.recipe import Recipe
from reference import LP, Answer, InputError

TRIES = 60
"""How many versions of a small LP are tried in search of one without a defect."""


def build(
    plant: Callable[[LPBuilder], bool], recipe: Recipe, rng: SeededRandom, limit: int = 9
) -> tuple[LP, Answer]:
    """The first LP without a defect or, if none is found, the one with the fewest defects."""
    found: list[tuple[int, int, LPBuilder]] = []
    for attempt in range(100 * TRIES):
        builder = LPBuilder(recipe, rng, limit)
        if plant(builder) and _meets_options(builder):
            found.append((builder.count_defects(), attempt, builder))
            tries = 3 if recipe.pivots else TRIES  # The search for pivots draws many times.
            if not found[-1][0] or len(found) >= min(tries, 1 + 6000 // (builder.m * builder.n)):
                break
        elif attempt * builder.m * builder.n > 2_000_000:
            break
    if not found:
        cure = 'Leave out "small" or "origin_feasible", or ask for a smaller size.'
        raise InputError(f"found no such problem of this size. {cure}")
    return min(found)[2].finish()


def _meets_options(builder: LPBuilder) -> bool:
    if builder.recipe.small and max(map(abs, builder.b + builder.c)) > SMALL_TOTAL:
        return False
    return not builder.recipe.origin_feasible or min(builder.b) >= 0


def _optimum(builder: LPBuilder, tight: int, basic: int) -> bool:
    """Plant an optimum. It is unique if the tight rows determine the basic variables."""
    builder.plant(tight, basic, fractional=True)
    builder.make_whole()
    builder.choose_b_and_c()
    return builder.has_full_rank()


def _need_vertex(builder: LPBuilder, rows: int, what: str) -> None:
    if builder.form == "inequality" and builder.m < rows:
        raise InputError(
            f"with {builder.n} free variables, {what} takes at least {rows} rows. "
            "Ask for more rows, fewer columns or another form."
        )


def feasible(builder: LPBuilder) -> bool:
    if builder.recipe.small:
        _need_vertex(builder, builder.n, "a unique optimum")
    size = builder.basis_size()
    if not _optimum(builder, size, size):
        return False
    # A value of 0 could be attained at x = 0, or be proven by y = 0.
    return weighted_sum(builder.c, builder.x) != 0


def _degenerate_size(builder: LPBuilder) -> int:
    """A number of basic columns that is small enough to allow one extra tight row."""
    if builder.form == "standard":
        return min(builder.m, builder.n) - 1
    return min(builder.basis_size(), builder.m - 1)


def degenerate(builder: LPBuilder) -> bool:
    _need_vertex(builder, builder.n + 1, "a degenerate vertex")
    size = _degenerate_size(builder)
    return _optimum(builder, size + builder.rng.between(1, 2), size)


def several_optima(builder: LPBuilder) -> bool:
    """With more basic columns than independent tight rows, x can move and stay optimal."""
    if builder.form != "standard" or builder.m < builder.n:
        size = min(builder.basis_size(), builder.n - 1)
        return _optimum(builder, size, size + 1)
    builder.plant(builder.m, builder.n)
    direction = builder.certificate(builder.basic, set(builder.basic))
    builder.A = [builder.fitted(row, direction, 0, 0) for row in builder.A]
    builder.choose_b_and_c()
    return True


def dependent_rows(builder: LPBuilder) -> bool:
    """One tight row, with its b, is a sum or difference of others."""
    if builder.m < 2:
        raise InputError("a row can depend only on other rows. Ask for at least 2 rows.")
    size = max(min(builder.basis_size(), builder.m - 1), 1)
    builder.plant(max(size + 1, 3), size, fractional=True)
    last, *others = builder.tight[:4]
    if builder.form == "general":
        builder.equal |= {last, *others}
    signs = {i: builder.rng.pick((-1, 1)) for i in others}
    builder.y.pop(last)
    for j in range(builder.n):
        builder.fit_column(j, signs, -builder.limit, builder.limit)
    builder.make_whole()
    builder.A[last] = [weighted_sum(column, signs) for column in zip(*builder.A)]
    builder.choose_b_and_c()
    return not builder.recipe.small or _fixes_basics(builder)


def _fixes_basics(builder: LPBuilder) -> bool:
    _need_vertex(builder, builder.n + 1, "a unique optimum with a dependent row")
    builder.tight = builder.tight[1:]
    return builder.has_full_rank()


def one_point(builder: LPBuilder) -> bool:
    """A sum of tight rows forces each of them to be tight, and each other column to be 0."""
    _need_vertex(builder, builder.n + 1, "a single feasible point")
    size = 0 if builder.recipe.origin_feasible else _degenerate_size(builder)
    builder.plant(max(size + 1, 3), size)
    weights = builder.certificate(builder.tight, builder.equal)
    for j in range(builder.n):
        builder.fit_column(j, weights, *((0, 0) if j in builder.x else (1, builder.limit)))
    builder.choose_b_and_c()
    if builder.recipe.origin_feasible:
        builder.b = [abs(entry) for entry in builder.b]
    return builder.has_full_rank()


def _support(builder: LPBuilder, size: int, most: int | None = None) -> list[int]:
    """Choose a certificate's nonzero places. With very few or very many, it is easy to guess."""
    count = builder.rng.between(max(3, size // 8), max(4, size // 4))
    return builder.rng.sample(range(size), min(count, most or count))


def _fit_farkas(builder: LPBuilder, columns: list[int]) -> None:
    for j in columns:
        builder.fit_column(j, builder.farkas, 0, 0 if j in builder.free else 3)


def _fit_ray(builder: LPBuilder, level: set[int]) -> None:
    for i, row in enumerate(builder.A):
        builder.A[i] = builder.fitted(row, builder.ray, 0 if i in level else -3, 0)


def _push(builder: LPBuilder, line: list[int], weights: Weights, sign: int) -> None:
    """Change entries by 1 at a time until the weighted sum has the given sign."""
    places = list(weights)
    short = builder.rng.between(1, builder.limit) - sign * weighted_sum(line, weights)
    while short > 0:
        k = builder.rng.pick(places)
        line[k] += sign if weights[k] > 0 else -sign
        short -= abs(weights[k])


def infeasible(builder: LPBuilder) -> bool:
    builder.plant(size := builder.basis_size(), size)
    builder.status = "infeasible"
    builder.farkas = builder.certificate(_support(builder, builder.m), builder.equal)
    _fit_farkas(builder, list(range(builder.n)))
    builder.choose_b_and_c()
    _push(builder, builder.b, builder.farkas, -1)
    return True


def unbounded(builder: LPBuilder) -> bool:
    builder.plant(size := builder.basis_size(), size)
    builder.status = "unbounded"
    builder.ray = builder.certificate(_support(builder, builder.n), builder.free)
    _fit_ray(builder, builder.equal)
    builder.choose_b_and_c()
    _push(builder, builder.c, builder.ray, 1)
    if builder.recipe.origin_feasible:
        builder.b = [abs(entry) for entry in builder.b]
    return True


def both_infeasible(builder: LPBuilder) -> bool:
    """Plant a Farkas vector and an improving ray, so that the LP and its dual are infeasible."""
    builder.plant(size := builder.basis_size(), size)
    rows, columns = _support(builder, builder.m, 3), _support(builder, builder.n, 3)
    builder.status, builder.farkas = "infeasible", dict.fromkeys(rows, 1)
    builder.ray = builder.certificate(columns, builder.free)
    _fit_ray(builder, builder.equal.union(rows))
    _fit_farkas(builder, [j for j in range(builder.n) if j not in columns])
    for j in columns:
        builder.A[rows[0]][j] -= weighted_sum(builder.column(j), builder.farkas)
    builder.choose_b_and_c()
    _push(builder, builder.b, builder.farkas, -1)
    _push(builder, builder.c, builder.ray, 1)
    return max(map(abs, builder.A[rows[0]])) <= builder.limit


def ties(builder: LPBuilder) -> bool:
    """All of A, b and c is 0, 1 or -1, so x and y have few nonzero entries."""
    builder.plant(size := builder.basis_size(), size)
    builder.x = {j: builder.x[j] for j in builder.basic[:4]}
    builder.y = {i: builder.y[i] for i in builder.tight[: builder.rng.between(1, 3)]}
    least = 0 if builder.recipe.origin_feasible else -1
    builder.A = [builder.fitted(row, builder.x, least, 1) for row in builder.A]
    for j in range(builder.n):
        if j not in builder.x:
            builder.fit_column(j, builder.y, -1, 1)
    builder.choose_b_and_c()
    builder.b = [min(entry, 1) for entry in builder.b]
    builder.c = [c if j in builder.basic else max(c, -1) for j, c in enumerate(builder.c)]
    return max(map(abs, builder.c)) == 1


def badly_scaled(recipe: Recipe, rng: SeededRandom) -> tuple[LP, Answer]:
    """A feasible LP whose rows and columns are each in units from 1 to 1,000."""
    lp, answer = build(feasible, recipe, rng)
    assert answer.x and answer.y
    down, across = _units(rng, lp.m), _units(rng, lp.n)
    scaled = lp.replace(
        A=[{j: a * (unit * across[j]) for j, a in row.items()} for row, unit in zip(lp.rows, down)],
        b=[entry * unit for entry, unit in zip(lp.b, down)],
        c=[entry * unit for entry, unit in zip(lp.c, across)],
        bounds=[[end and end / unit for end in ends] for ends, unit in zip(lp.bounds, across)],
    )
    x = tuple(entry / unit for entry, unit in zip(answer.x, across))
    return scaled, Answer("optimal", x=x, y=tuple(y / unit for y, unit in zip(answer.y, down)))


def _units(rng: SeededRandom, size: int) -> list[int]:
    powers = [3, 0, *rng.several(size, 0, 3)][:size]
    return [10**power for power in rng.sample(powers, size)]
