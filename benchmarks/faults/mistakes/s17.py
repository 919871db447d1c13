from fractions import Fraction as Fr


class Slack:
    """Slack form: x[B[i]] = b[i] - sum_j a[i][j] x[N[j]]."""

    def __init__(self, A, b, n):
        self.a = [[Fr(v) for v in row] + [Fr(-1)] for row in A]
        self.b = [Fr(v) for v in b]
        self.N = list(range(n)) + [n + len(b)]
        self.B = list(range(n, n + len(b)))

    def pivot(self, l, e):
        p, self.a[l][e] = self.a[l][e], Fr(1)
        self.a[l] = [v / p for v in self.a[l]]
        self.b[l] /= p
        for i in range(len(self.B)):
            if i != l:
                f, self.a[i][e] = self.a[i][e], Fr(0)
                self.a[i] = [u - f * v for u, v in zip(self.a[i], self.a[l])]
                self.b[i] -= f * self.b[l]
        self.B[l], self.N[e] = self.N[e], self.B[l]

    def rates(self, cost):
        used = [(cost[v], row) for v, row in zip(self.B, self.a) if cost.get(v)]
        return {v: cost.get(v, 0) - sum(w * row[j] for w, row in used) for j, v in enumerate(self.N)}

    def maximize(self, cost, banned=None):
        while True:
            rising = [v for v, r in self.rates(cost).items() if r > 0 and v != banned]
            if not rising:
                return None
            e = self.N.index(min(rising))
            bounds = [(self.b[i] / self.a[i][e], v, i) for i, v in enumerate(self.B) if self.a[i][e] > 0]
            if not bounds:
                return e
            self.pivot(min(bounds)[2], e)


def solve(c, A, b):
    n, m = len(c), len(b)
    x0 = n + m
    form = Slack(A, b, n)
    if m > 0 and min(form.b) < 0:
        form.pivot(form.b.index(min(form.b)), n)
        form.maximize({x0: -1})
        if x0 in form.B and form.b[form.B.index(x0)] > 0:
            r = form.rates({x0: -1})
            return {"status": "infeasible", "y": [float(-r.get(n + i, 0)) for i in range(m)]}
    cost = {j: Fr(c[j]) for j in range(n)}
    e = form.maximize(cost, banned=x0)
    level = dict(zip(form.B, form.b))
    x = [float(level.get(j, 0)) for j in range(n)]
    if e is not None:
        move = {v: -row[e] for v, row in zip(form.B, form.a)}
        move[form.N[e]] = 1
        return {"status": "unbounded", "x": x, "ray": [float(move.get(j, 0)) for j in range(n)]}
    r = form.rates(cost)
    return {"status": "optimal", "x": x, "y": [float(-r.get(n + i, 0)) for i in range(m)]}
