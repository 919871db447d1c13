"""Plain lists, bounds as rows; largest share in each row; best-first search on dictionaries."""

import heapq
import itertools
import math
from fractions import Fraction


def marks(size, chosen):
    return [1.0 if j in chosen else 0.0 for j in range(size)]


def build(sense, c, groups, relation):
    size = len(c)
    rows = [marks(size, group) for group in groups]
    relations = [relation] * len(rows)
    for j in range(size):
        rows.append(marks(size, [j]))
        relations.append("<=")
    return dict(sense=sense, c=list(c), A=rows, relations=relations, b=[1.0] * len(rows))


def distinct(edges):
    return sorted({(min(u, v), max(u, v)) for u, v in edges})


def vertex_cover_lp(n, edges, weights):
    return build("min", weights, distinct(edges), ">=")


def independent_set_lp(n, edges, weights):
    return build("max", weights, distinct(edges), "<=")


def set_cover_lp(n, sets, costs):
    holders = [[] for _ in range(n)]
    for j, members in enumerate(sets):
        for element in members:
            holders[element].append(j)
    return build("min", costs, holders, ">=")


def bipartite_matching_lp(n, edges, weights):
    touching = {}
    for k, edge in enumerate(edges):
        for node in edge:
            touching.setdefault(node, []).append(k)
    return build("max", weights, touching.values(), "<=")


def round_cover(c, A, x):
    # The largest share in a row is at least 1/f, so rounding it up costs at most f times more.
    cover = [0] * len(c)
    for row in A:
        columns = [j for j in range(len(c)) if row[j] > 0]
        if not any(cover[j] for j in columns):
            cover[max(columns, key=lambda j: x[j])] = 1
    return cover


def exchange(rows, basic, nonbasic, i, j):
    """Row i reads basic[i] = rows[i][-1] + rows[i][:-1] . nonbasic. Swap two variables."""
    entry = rows[i][j]
    solved = [-value / entry for value in rows[i]]
    solved[j] = 1 / entry
    for row in rows:
        factor = row[j]
        if factor != 0:
            row[j] = Fraction(0)
            for k, value in enumerate(solved):
                if value != 0:
                    row[k] += factor * value
    rows[i] = solved
    basic[i], nonbasic[j] = nonbasic[j], basic[i]


def simplex(c, A, b):
    """Return (value, x) for max c.x, Ax <= b, x >= 0, or None if it is infeasible."""
    n = len(c)
    m = len(A)
    rows = [[-Fraction(value) for value in A[i]] + [Fraction(b[i])] for i in range(m)]
    rows.append([Fraction(value) for value in c] + [Fraction(0)])
    nonbasic = list(range(n))
    basic = list(range(n, n + m))
    while True:
        negative = [i for i in range(m) if rows[i][-1] < 0]
        if not negative:
            break
        i = min(negative, key=lambda i: basic[i])
        helpful = [j for j in range(n) if rows[i][j] > 0]
        if not helpful:
            return None
        exchange(rows, basic, nonbasic, i, min(helpful, key=lambda j: nonbasic[j]))
    while True:
        improving = [j for j in range(n) if rows[m][j] > 0]
        if not improving:
            break
        j = min(improving, key=lambda j: nonbasic[j])
        blocking = [i for i in range(m) if rows[i][j] < 0]
        i = min(blocking, key=lambda i: (-rows[i][-1] / rows[i][j], basic[i]))
        exchange(rows, basic, nonbasic, i, j)
    values = {basic[i]: rows[i][-1] for i in range(m)}
    return rows[m][-1], [values.get(j, Fraction(0)) for j in range(n)]


def best_first(c, A, b):
    n = len(c)
    heap = []
    ticket = itertools.count()

    def push(rows, rhs):
        result = simplex(c, rows, rhs)
        if result is not None:
            value, x = result
            heapq.heappush(heap, (-value, next(ticket), x, rows, rhs))

    push(list(A), list(b))
    while heap:
        key, _, x, rows, rhs = heapq.heappop(heap)
        j = max(range(n), key=lambda j: abs(x[j] - round(x[j])))
        if x[j] == round(x[j]):
            # No open node has a better bound, so this point is optimal.
            return -key, x
        unit = [int(k == j) for k in range(n)]
        push(rows + [unit], rhs + [math.floor(x[j])])
        push(rows + [[-value for value in unit]], rhs + [-math.ceil(x[j])])


def integer_optimum(c, A, b):
    return [int(value) for value in best_first(c, A, b)[1]]


def integrality_ratio(sense, c, A, b):
    if sense == "max":
        relaxed = simplex(c, A, b)[0]
        integer = best_first(c, A, b)[0]
        return relaxed, integer, relaxed / integer
    c = [-value for value in c]
    A = [[-value for value in row] for row in A]
    b = [-value for value in b]
    relaxed = -simplex(c, A, b)[0]
    integer = -best_first(c, A, b)[0]
    return relaxed, integer, integer / relaxed
