"""Dantzig's rule, with Bland's rule for when a basis has come up twice."""
import math

EPSILON = 1e-9


def choose_column(costs, nonbasic, use_bland):
    options = [j for j, value in enumerate(costs) if value < -EPSILON]
    if not options:
        return None
    if use_bland:
        return min(options, key=lambda j: nonbasic[j])
    return min(options, key=lambda j: costs[j])


def choose_row(table, basic, s):
    ratios = {}
    for i in range(len(basic)):
        if table[i, s] > EPSILON:
            ratios[i] = table[i, -1] / table[i, s]
    if not ratios:
        return None
    low = min(ratios.values())
    ties = [i for i in ratios if math.isclose(ratios[i], low, rel_tol=1e-12, abs_tol=EPSILON)]
    ties.sort(key=lambda i: basic[i])
    return ties[0]
