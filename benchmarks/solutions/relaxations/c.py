"""LPs with slack variables; round up, then prune; breadth-first search with dual restarts."""

import math
from collections import deque
from fractions import Fraction
from types import SimpleNamespace

import numpy as np

EPS = 1e-9


def slack_form(costs, members, slack_sign):
    """Minimise costs.x, where the shares in each row, plus or minus a slack, make 1."""
    count = len(costs)
    height = len(members)
    A = np.zeros((height, count + height))
    for i, columns in enumerate(members):
        A[i, list(columns)] = 1.0
        A[i, count + i] = slack_sign
    return SimpleNamespace(
        sense="min",
        c=np.append(costs, np.zeros(height)),
        A=A,
        relations=["="] * height,
        b=np.ones(height),
        bounds=[(0.0, 1.0)] * count + [(0.0, None)] * height,
    )


def vertex_cover_lp(n, edges, weights):
    return slack_form(weights, edges, -1.0)


def independent_set_lp(n, edges, weights):
    return slack_form(-weights, edges, 1.0)


def set_cover_lp(n, sets, costs):
    members = [[j for j, held in enumerate(sets) if item in held] for item in range(n)]
    return slack_form(costs, members, -1.0)


def bipartite_matching_lp(n, edges, weights):
    members = [[k for k, edge in enumerate(edges) if node in edge] for node in range(n)]
    return slack_form(-weights, members, 1.0)


def round_cover(c, A, x):
    # By complementary slackness, all columns above 0 together cost at most f times c.x.
    cover = (x > EPS).astype(int)
    for j in np.argsort(-c):
        if cover[j]:
            cover[j] = 0
            if (A @ cover < 1).any():
                cover[j] = 1
    return cover.tolist()


class Tableau:
    """Row i says x_i = T[i, 0] + T[i, 1:] . nonbasic, and the last row is the objective."""

    def __init__(self, T, nonbasic):
        self.T = T
        self.nonbasic = nonbasic

    def pivot(self, i, j):
        T = self.T
        column = T[:, j] / T[i, j]
        used = np.flatnonzero(column)
        T[used] -= np.outer(column[used], T[i])
        T[:, j] = column
        self.nonbasic[j] = i

    def columns(self, i):
        """The columns that raise row i, in Bland's order."""
        found = [j for j in self.nonbasic if self.T[i, j] > 0]
        return sorted(found, key=self.nonbasic.get)

    def dual(self, keep_optimal=True):
        """Pivot until no variable is negative. Return False if that cannot be done."""
        T = self.T
        while True:
            negative = np.flatnonzero(T[:-1, 0] < 0)
            if len(negative) == 0:
                return True
            i = negative[0]
            options = self.columns(i)
            if not options:
                return False
            if keep_optimal:
                options.sort(key=lambda j: -T[-1, j] / T[i, j])
            self.pivot(i, options[0])

    def primal(self):
        T = self.T
        while self.columns(-1):
            j = self.columns(-1)[0]
            rows = np.flatnonzero(T[:-1, j] < 0)
            self.pivot(min(rows, key=lambda i: -T[i, 0] / T[i, j]), j)

    def child(self, i, sign, limit):
        """A copy with the new row sign * (x_i - limit) >= 0."""
        row = sign * self.T[i]
        row[0] -= sign * limit
        return Tableau(np.vstack([self.T[:-1], row, self.T[-1]]), dict(self.nonbasic))


def relaxation(c, A, b):
    n = len(c)
    rows = [[0] + [int(i == j) for j in range(n)] for i in range(n)]
    rows += [[limit] + [-value for value in row] for row, limit in zip(A, b)]
    rows.append([0, *c])
    T = np.array([[Fraction(value) for value in row] for row in rows], dtype=object)
    root = Tableau(T, {j + 1: j for j in range(n)})
    root.dual(keep_optimal=False)
    root.primal()
    return root


def search(root, c):
    # At a whole point the objective is a multiple of step, so bounds can be rounded down.
    scale = math.lcm(*(value.denominator for value in c))
    step = Fraction(math.gcd(*(int(value * scale) for value in c)) or 1, scale)
    best_value = -math.inf
    best = None
    queue = deque([root])
    while queue:
        node = queue.popleft()
        if not node.dual() or node.T[-1, 0] // step * step <= best_value:
            continue
        x = list(node.T[: len(c), 0])
        fractional = [i for i, value in enumerate(x) if value % 1]
        if fractional:
            i = max(fractional, key=lambda i: abs(c[i]))
            queue.append(node.child(i, 1, math.ceil(x[i])))
            queue.append(node.child(i, -1, math.floor(x[i])))
        else:
            best_value = node.T[-1, 0]
            best = x
    return best_value, best


def integer_optimum(c, A, b):
    return search(relaxation(c, A, b), c)[1]


def integrality_ratio(sense, c, A, b):
    if sense == "min":
        c, A, b = [-np.array(data, dtype=object) for data in (c, A, b)]
    root = relaxation(c, A, b)
    relaxed = abs(root.T[-1, 0])
    integer = abs(search(root, c)[0])
    return relaxed, integer, max(relaxed, integer) / min(relaxed, integer)
