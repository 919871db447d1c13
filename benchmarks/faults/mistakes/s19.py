SMALL = 1e-9


def row_reduce(table, z, at, col):
    table[at] = [v / table[at][col] for v in table[at]]
    for line in table[:at] + table[at + 1:] + [z]:
        k = line[col]
        line[:] = [u - k * v for u, v in zip(line, table[at])]


def optimize(table, owners, costs, ncols):
    z = [-v for v in costs] + [0.0]
    for line, o in zip(table, owners):
        z = [u + costs[o] * v for u, v in zip(z, line)]
    while True:
        col = next((j for j in range(ncols) if z[j] < -SMALL), None)
        if col is None:
            return z, None
        at = None
        for i in sorted(range(len(table)), key=lambda i: owners[i]):
            if table[i][col] > SMALL:
                t = table[i][-1] / table[i][col]
                if at is None or t < smallest - SMALL:
                    at, smallest = i, t
        if at is None:
            return z, col
        row_reduce(table, z, at, col)
        owners[at] = col


def solve(c, A, b):
    c, A, b = c.tolist(), A.tolist(), b.tolist()
    n, m = len(c), len(b)
    table, owners = [], []
    for i in range(m):
        s = -1.0 if b[i] < 0 else 1.0
        unit = [float(k == i) for k in range(m)]
        table.append([s * v for v in A[i] + unit] + unit + [s * b[i]])
        owners.append(n + i if s > 0 else n + m + i)

    z, _ = optimize(table, owners, [0.0] * (n + m) + [-1.0] * m, n + m)
    if z[-1] < -1e-7:
        return {"status": "infeasible", "y": z[n:n + m]}

    for i in reversed(range(m)):
        if owners[i] >= n + m:
            del table[i]
            del owners[i]

    z, col = optimize(table, owners, c + [0.0] * (2 * m), n + m)
    x = [0.0] * (n + m)
    for line, o in zip(table, owners):
        x[o] = line[-1]
    if col is None:
        return {"status": "optimal", "x": x[:n], "y": z[n:n + m], "value": z[-1]}
    ray = [float(j == col) for j in range(n + m)]
    for line, o in zip(table, owners):
        ray[o] = -line[col]
    return {"status": "unbounded", "x": x[:n], "ray": ray[:n]}
