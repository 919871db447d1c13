"""Plain lists: t is a fifth of the mean product, one step length, Gaussian elimination."""

EPS = 1e-9


def dot(u, v):
    return sum(p * q for p, q in zip(u, v))


def largest(values):
    return max((abs(v) for v in values), default=0.0)


def gauss(table):
    size = len(table)
    for j in range(size):
        best = max(range(j, size), key=lambda i: abs(table[i][j]))
        table[j], table[best] = table[best], table[j]
        for i in range(j + 1, size):
            factor = table[i][j] / table[j][j]
            if factor != 0:
                table[i] = [p - factor * q for p, q in zip(table[i], table[j])]
    answer = [0.0] * size
    for i in reversed(range(size)):
        answer[i] = (table[i][-1] - dot(table[i], answer)) / table[i][i]
    return answer


def residuals(c, A, b, x, y, s):
    primal = [b[i] - dot(A[i], x) for i in range(len(b))]
    dual = [c[j] - dot([row[j] for row in A], y) - s[j] for j in range(len(c))]
    return primal, dual


def advance(c, A, b, x, y, s, share=1.0):
    n = len(c)
    m = len(b)
    primal, dual = residuals(c, A, b, x, y, s)
    primal = [share * v for v in primal]
    dual = [share * v for v in dual]
    t = 0.2 * dot(x, s) / n
    # With ds taken out, the unknowns are dx and dy.
    table = []
    for j in range(n):
        line = [0.0] * n + [row[j] for row in A] + [dual[j] + s[j] - t / x[j]]
        line[j] = -s[j] / x[j]
        table.append(line)
    for i in range(m):
        table.append(A[i] + [0.0] * m + [primal[i]])
    answer = gauss(table)
    dx = answer[:n]
    dy = answer[n:]
    ds = [(t - s[j] * dx[j]) / x[j] - s[j] for j in range(n)]
    length = 1.0
    for value, change in zip(x + s, dx + ds):
        if change < 0:
            length = min(length, -0.9 * value / change)
    x = [v + length * change for v, change in zip(x, dx)]
    y = [v + length * change for v, change in zip(y, dy)]
    s = [v + length * change for v, change in zip(s, ds)]
    return x, y, s


def solve(c, A, b):
    c, A, b = c.tolist(), A.tolist(), b.tolist()
    x = [1 + largest(b)] * len(c)
    y = [0.0] * len(b)
    s = [1 + largest(c)] * len(c)
    while True:
        # Shrink the residuals no faster than the gap, or y may run off to infinity.
        x, y, s = advance(c, A, b, x, y, s, share=0.8)
        primal, dual = residuals(c, A, b, x, y, s)
        rows_hold = largest(primal) <= EPS * (1 + largest(b))
        columns_hold = largest(dual) <= EPS * (1 + largest(c))
        if rows_hold and columns_hold and dot(x, s) <= EPS * (1 + abs(dot(c, x))):
            return {"status": "optimal", "x": x, "y": y}


def iterates(c, A, b, x, y, s):
    c, A, b = c.tolist(), A.tolist(), b.tolist()
    x, y, s = x.tolist(), y.tolist(), s.tolist()
    history = []
    while len(history) < 500:
        x, y, s = advance(c, A, b, x, y, s)
        history.append((x, y, s))
        primal, dual = residuals(c, A, b, x, y, s)
        if dot(x, s) <= 0.00001 and largest(primal + dual) <= 0.00001:
            break
    return history
