"""The kinds that are built around a certificate. Each fills a draft, and says if it came out."""

from collections.abc import Callable

from problem_bank.generators.dice import Dice
from problem_bank.generators.draft import SMALL_TOTAL, Draft, Weights, weigh
from problem_bank.recipe import Recipe
from reference import LP, Answer, InputError

TRIES = 60
"""How many drafts of a small LP are compared in search of one without a blemish."""


def build(
    plant: Callable[[Draft], bool], recipe: Recipe, dice: Dice, limit: int = 9
) -> tuple[LP, Answer]:
    """The first draft without a blemish or, where the size forces some, the one with fewest."""
    drafts: list[tuple[int, int, Draft]] = []
    for attempt in range(100 * TRIES):
        draft = Draft(recipe, dice, limit)
        if plant(draft) and _suits(draft):
            drafts.append((draft.blemishes(), attempt, draft))
            tries = 3 if recipe.pivots else TRIES  # The search for pivots draws many times.
            if not drafts[-1][0] or len(drafts) >= min(tries, 1 + 6000 // (draft.m * draft.n)):
                break
        elif attempt * draft.m * draft.n > 2_000_000:
            break
    if not drafts:
        cure = 'Leave out "small" or "origin_feasible", or ask for a smaller size.'
        raise InputError(f"found no such problem of this size. {cure}")
    return min(drafts)[2].finish()


def _suits(draft: Draft) -> bool:
    if draft.recipe.small and max(map(abs, draft.b + draft.c)) > SMALL_TOTAL:
        return False
    return not draft.recipe.origin_feasible or min(draft.b) >= 0


def _optimum(draft: Draft, tight: int, basic: int) -> bool:
    """x is the only optimum if the tight rows fix the basic columns: all slacks are strict."""
    draft.plant(tight, basic, fractional=True)
    draft.make_whole()
    draft.complete()
    return draft.has_full_rank()


def _need_vertex(draft: Draft, rows: int, what: str) -> None:
    if draft.form == "inequality" and draft.m < rows:
        raise InputError(
            f"with {draft.n} free variables, {what} takes at least {rows} rows. "
            "Ask for more rows, fewer columns or another form."
        )


def feasible(draft: Draft) -> bool:
    if draft.recipe.small:
        _need_vertex(draft, draft.n, "a unique optimum")
    size = draft.basis_size()
    if not _optimum(draft, size, size):
        return False
    # A value of 0 could be attained at x = 0, or be proven by y = 0.
    return weigh(draft.c, draft.x) != 0


def _crowded_size(draft: Draft) -> int:
    """A number of basic columns that leaves a row over, to be tight as well."""
    if draft.form == "standard":
        return min(draft.m, draft.n) - 1
    return min(draft.basis_size(), draft.m - 1)


def degenerate(draft: Draft) -> bool:
    _need_vertex(draft, draft.n + 1, "a degenerate vertex")
    size = _crowded_size(draft)
    return _optimum(draft, size + draft.dice.between(1, 2), size)


def several_optima(draft: Draft) -> bool:
    """With more basic columns than independent tight rows, x can move and stay optimal."""
    if draft.form != "standard" or draft.m < draft.n:
        size = min(draft.basis_size(), draft.n - 1)
        return _optimum(draft, size, size + 1)
    draft.plant(draft.m, draft.n)
    direction = draft.certificate(draft.basic, set(draft.basic))
    draft.A = [draft.fitted(row, direction, 0, 0) for row in draft.A]
    draft.complete()
    return True


def dependent_rows(draft: Draft) -> bool:
    """One tight row, with its b, is a sum or difference of others."""
    if draft.m < 2:
        raise InputError("a row can depend only on other rows. Ask for at least 2 rows.")
    size = max(min(draft.basis_size(), draft.m - 1), 1)
    draft.plant(max(size + 1, 3), size, fractional=True)
    last, *others = draft.tight[:4]
    if draft.form == "general":
        draft.equal |= {last, *others}
    signs = {i: draft.dice.pick((-1, 1)) for i in others}
    draft.y.pop(last)
    for j in range(draft.n):
        draft.fit_column(j, signs, -draft.limit, draft.limit)
    draft.make_whole()
    draft.A[last] = [weigh(column, signs) for column in zip(*draft.A)]
    draft.complete()
    return not draft.recipe.small or _fixes_basics(draft)


def _fixes_basics(draft: Draft) -> bool:
    _need_vertex(draft, draft.n + 1, "a unique optimum with a dependent row")
    draft.tight = draft.tight[1:]
    return draft.has_full_rank()


def one_point(draft: Draft) -> bool:
    """A sum of tight rows forces each of them to be tight, and each other column to be 0."""
    _need_vertex(draft, draft.n + 1, "a single feasible point")
    size = 0 if draft.recipe.origin_feasible else _crowded_size(draft)
    draft.plant(max(size + 1, 3), size)
    weights = draft.certificate(draft.tight, draft.equal)
    for j in range(draft.n):
        draft.fit_column(j, weights, *((0, 0) if j in draft.x else (1, draft.limit)))
    draft.complete()
    if draft.recipe.origin_feasible:
        draft.b = [abs(entry) for entry in draft.b]
    return draft.has_full_rank()


def _support(draft: Draft, size: int, most: int | None = None) -> list[int]:
    """A certificate on under three places shows as opposite lines, and one on most in the sums."""
    count = draft.dice.between(max(3, size // 8), max(4, size // 4))
    return draft.dice.sample(range(size), min(count, most or count))


def _fit_farkas(draft: Draft, columns: list[int]) -> None:
    for j in columns:
        draft.fit_column(j, draft.farkas, 0, 0 if j in draft.free else 3)


def _fit_ray(draft: Draft, level: set[int]) -> None:
    for i, row in enumerate(draft.A):
        draft.A[i] = draft.fitted(row, draft.ray, 0 if i in level else -3, 0)


def _push(draft: Draft, line: list[int], weights: Weights, sign: int) -> None:
    """Move entries a step at a time until the weighted sum has the sign."""
    places = list(weights)
    short = draft.dice.between(1, draft.limit) - sign * weigh(line, weights)
    while short > 0:
        k = draft.dice.pick(places)
        line[k] += sign if weights[k] > 0 else -sign
        short -= abs(weights[k])


def infeasible(draft: Draft) -> bool:
    draft.plant(size := draft.basis_size(), size)
    draft.status = "infeasible"
    draft.farkas = draft.certificate(_support(draft, draft.m), draft.equal)
    _fit_farkas(draft, list(range(draft.n)))
    draft.complete()
    _push(draft, draft.b, draft.farkas, -1)
    return True


def unbounded(draft: Draft) -> bool:
    draft.plant(size := draft.basis_size(), size)
    draft.status, draft.ray = "unbounded", draft.certificate(_support(draft, draft.n), draft.free)
    _fit_ray(draft, draft.equal)
    draft.complete()
    _push(draft, draft.c, draft.ray, 1)
    if draft.recipe.origin_feasible:
        draft.b = [abs(entry) for entry in draft.b]
    return True


def both_infeasible(draft: Draft) -> bool:
    """A Farkas vector and an improving ray. Where they cross, A must vanish along both."""
    draft.plant(size := draft.basis_size(), size)
    rows, columns = _support(draft, draft.m, 3), _support(draft, draft.n, 3)
    draft.status, draft.farkas = "infeasible", dict.fromkeys(rows, 1)
    draft.ray = draft.certificate(columns, draft.free)
    _fit_ray(draft, draft.equal.union(rows))
    _fit_farkas(draft, [j for j in range(draft.n) if j not in columns])
    for j in columns:
        draft.A[rows[0]][j] -= weigh(draft.column(j), draft.farkas)
    draft.complete()
    _push(draft, draft.b, draft.farkas, -1)
    _push(draft, draft.c, draft.ray, 1)
    return max(map(abs, draft.A[rows[0]])) <= draft.limit


def ties(draft: Draft) -> bool:
    """All of A, b and c is 0, 1 or -1, so x and y have few nonzero entries."""
    draft.plant(size := draft.basis_size(), size)
    draft.x = {j: draft.x[j] for j in draft.basic[:4]}
    draft.y = {i: draft.y[i] for i in draft.tight[: draft.dice.between(1, 3)]}
    least = 0 if draft.recipe.origin_feasible else -1
    draft.A = [draft.fitted(row, draft.x, least, 1) for row in draft.A]
    for j in range(draft.n):
        if j not in draft.x:
            draft.fit_column(j, draft.y, -1, 1)
    draft.complete()
    draft.b = [min(entry, 1) for entry in draft.b]
    draft.c = [entry if j in draft.basic else max(entry, -1) for j, entry in enumerate(draft.c)]
    return max(map(abs, draft.c)) == 1


def badly_scaled(recipe: Recipe, dice: Dice) -> tuple[LP, Answer]:
    """A feasible LP whose rows and columns are each in units from 1 to 1,000."""
    lp, answer = build(feasible, recipe, dice)
    assert answer.x and answer.y
    down, across = _units(dice, lp.m), _units(dice, lp.n)
    scaled = lp.replace(
        A=[{j: a * (unit * across[j]) for j, a in row.items()} for row, unit in zip(lp.rows, down)],
        b=[entry * unit for entry, unit in zip(lp.b, down)],
        c=[entry * unit for entry, unit in zip(lp.c, across)],
        bounds=[[end and end / unit for end in ends] for ends, unit in zip(lp.bounds, across)],
    )
    x = tuple(entry / unit for entry, unit in zip(answer.x, across))
    return scaled, Answer("optimal", x=x, y=tuple(y / unit for y, unit in zip(answer.y, down)))


def _units(dice: Dice, size: int) -> list[int]:
    powers = [3, 0, *dice.several(size, 0, 3)][:size]
    return [10**power for power in dice.sample(powers, size)]
