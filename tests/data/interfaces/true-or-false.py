import numpy as np
from simplex import solve


def feasible(A, b):
    n = A.shape[1]
    result = solve([0] * (2 * n), np.hstack([-A, A]), -b)
    if result["status"] == "infeasible":
        return False, result["y"]
    return True, np.subtract(result["x"][:n], result["x"][n:])
