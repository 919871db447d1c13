from fractions import Fraction


def find_basis(grid, m):
    basis = []
    for i in range(m):
        for j in range(len(grid[0]) - 1):
            if all(grid[k][j] == (1 if k == i else 0) for k in range(m)):
                basis.append(j)
                break
    return basis


def clear_column(grid, r, s):
    grid[r] = [entry / grid[r][s] for entry in grid[r]]
    for k in range(len(grid)):
        factor = grid[k][s]
        if k != r and factor != 0:
            grid[k] = [p - factor * q for p, q in zip(grid[k], grid[r])]


def run_phase(grid, m, n):
    while True:
        wanted = [j for j in range(n + m) if grid[-1][j] < 0]
        if len(wanted) == 0:
            return "done", None
        s = wanted[0]
        rows = [i for i in range(m) if grid[i][s] > 0]
        if len(rows) == 0:
            return "open", s
        basis = find_basis(grid, m)
        clear_column(grid, min(rows, key=lambda i: (grid[i][-1] / grid[i][s], basis[i])), s)


def solve(c, A, b):
    m, n = len(A), len(c)
    grid = [[*A[i], *(1 if k == i else 0 for k in range(m)), -1, b[i]] for i in range(m)]
    grid.append([*(-c), *[0] * (m + 2)])
    grid.append([*[0] * (n + m), 1, 0])
    grid = [list(map(Fraction, line)) for line in grid]

    if any(b < 0):
        clear_column(grid, int(b.argmin()), n + m)
        run_phase(grid, m, n)
        if grid[-1][-1] != 0:
            return {"status": "infeasible", "y": list(map(float, grid[-1][n:n + m]))}
        for i, j in enumerate(find_basis(grid, m)):
            if j == n + m:
                clear_column(grid, i, [v != 0 for v in grid[i]].index(True))
    grid.pop()

    outcome, s = run_phase(grid, m, n)
    basis = find_basis(grid, m)
    x = [0.0] * (n + m)
    for i, j in enumerate(basis):
        x[j] = float(grid[i][-1])
    if outcome == "done":
        return {"status": "optimal", "x": x[:n], "y": list(map(float, grid[-1][n:n + m]))}
    ray = [0.0] * (n + m)
    ray[s] = 1.0
    for i, j in enumerate(basis):
        ray[j] = -float(grid[i][s])
    return {"status": "unbounded", "x": x[:n], "ray": ray[:n]}
