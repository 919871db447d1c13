from enum import Enum

from simplex import solve


class LPResult(Enum):
    OPTIMAL = 1
    INFEASIBLE = 2
    UNBOUNDED = 3


class Dictionary:
    def __init__(self, result):
        self.result = result

    def basic_solution(self):
        return self.result["x"]

    def value(self):
        return self.result["value"]


def bland(candidates):
    return min(candidates)


def lp_solve(c, A, b, dtype=float, eps=0, pivotrule=bland):
    result = solve([dtype(v) for v in c], A, b)
    status = LPResult[result["status"].upper()]
    return status, Dictionary(result) if status is LPResult.OPTIMAL else None
