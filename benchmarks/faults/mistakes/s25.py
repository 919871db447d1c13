CUTOFF = 1e-3
RHS = "rhs"


def tidy(row):
    return {key: val for key, val in row.items() if abs(val) > CUTOFF}


def add_multiple(row, other, k):
    return tidy({key: row.get(key, 0.0) + k * other.get(key, 0.0) for key in {*row, *other}})


def bring_in(system, goals, var, old):
    row = system.pop(old)
    row = {key: val / row[var] for key, val in row.items()}
    for group in (system, goals):
        for name in group:
            if var in group[name]:
                group[name] = add_multiple(group[name], row, -group[name][var])
    system[var] = row


def work(system, goals, name):
    while True:
        choices = [v for v, val in goals[name].items() if v != RHS and v >= 0 and val < 0]
        if not choices:
            return None
        var = min(choices)
        caps = [(round(r.get(RHS, 0.0) / r[var], 9), v) for v, r in system.items() if r.get(var, 0) > 0]
        if not caps:
            return var
        bring_in(system, goals, var, min(caps)[1])


def solve(c, A, b):
    n, m = len(c), len(b)
    system = {}
    for i in range(m):
        system[n + i] = tidy({**dict(enumerate(A[i].tolist())), n + i: 1.0, -1: -1.0, RHS: float(b[i])})
    goals = {"real": tidy(dict(enumerate((-c).tolist()))), "aux": {-1: 1.0}}

    if any(r.get(RHS, 0) < 0 for r in system.values()):
        bring_in(system, goals, -1, min(system, key=lambda v: system[v].get(RHS, 0)))
        work(system, goals, "aux")
        if goals["aux"].get(RHS, 0) < 0:
            return {"status": "infeasible", "y": [goals["aux"].get(n + i, 0.0) for i in range(m)]}
        if -1 in system:
            bring_in(system, goals, next(v for v in system[-1] if v not in (RHS, -1)), -1)

    var = work(system, goals, "real")
    x = [system.get(j, {}).get(RHS, 0.0) for j in range(n)]
    if var is None:
        return {"status": "optimal", "x": x, "y": [goals["real"].get(n + i, 0.0) for i in range(m)]}
    ray = [1.0 if j == var else -system.get(j, {}).get(var, 0.0) for j in range(n)]
    return {"status": "unbounded", "x": x, "ray": ray}
