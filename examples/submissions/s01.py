# Homework: the simplex method
# Tableau columns: x1..xn, the slacks, the auxiliary variable x0, the right-hand side.
# The last row is the objective row.

EPS = 1e-9


def pivot(T, basis, row, col):
    T[row] = [v / T[row][col] for v in T[row]]
    for i in range(len(T)):
        if i != row:
            factor = T[i][col]
            T[i] = [v - factor * w for v, w in zip(T[i], T[row])]
    basis[row] = col


def set_objective(T, basis, costs):
    T[-1] = [-cost for cost in costs] + [0.0]
    for i, var in enumerate(basis):
        T[-1] = [v + costs[var] * w for v, w in zip(T[-1], T[i])]


def run_bland(T, basis, num_cols):
    """Returns None at an optimum, or else the column that can grow for ever."""
    while True:
        improving = [j for j in range(num_cols) if T[-1][j] < -EPS]
        if not improving:
            return None
        col = improving[0]
        ratios = {i: T[i][-1] / T[i][col] for i in range(len(basis)) if T[i][col] > EPS}
        if not ratios:
            return col
        smallest = min(ratios.values())
        tied = [i for i in ratios if ratios[i] <= smallest + EPS]
        pivot(T, basis, min(tied, key=lambda i: basis[i]), col)


def solve(c, A, b):
    c, A, b = c.tolist(), A.tolist(), b.tolist()
    m, n = len(b), len(c)
    x0 = n + m
    T = [A[i] + [float(i == k) for k in range(m)] + [-1.0, b[i]] for i in range(m)]
    T.append([0.0] * (n + m + 2))
    basis = list(range(n, n + m))

    # Phase 1: maximize -x0
    if any(v < 0 for v in b):
        pivot(T, basis, b.index(min(b)), x0)
        set_objective(T, basis, [0.0] * (n + m) + [-1.0])
        run_bland(T, basis, n + m + 1)
        if x0 in basis:
            row = basis.index(x0)
            if T[row][-1] > EPS:
                return {"status": "infeasible", "y": T[-1][n : n + m]}
            # x0 is basic but zero, so swap it for something else
            pivot(T, basis, row, max(range(n + m), key=lambda j: abs(T[row][j])))

    # Phase 2: x0 may not enter again
    set_objective(T, basis, c + [0.0] * (m + 1))
    col = run_bland(T, basis, n + m)
    x = [0.0] * (n + m)
    for i, var in enumerate(basis):
        x[var] = T[i][-1]
    if col is None:
        return {"status": "optimal", "x": x[:n], "y": T[-1][n : n + m], "value": T[-1][-1]}

    ray = [0.0] * (n + m)
    ray[col] = 1.0
    for i, var in enumerate(basis):
        ray[var] = -T[i][col]
    return {"status": "unbounded", "x": x[:n], "ray": ray[:n]}
