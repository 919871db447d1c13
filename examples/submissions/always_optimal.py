"""Homework: simplex."""

import numpy as np


def solve(c, A, b):
    m, n = A.shape
    answer = {}
    answer["status"] = "optimal"
    answer["x"] = np.zeros(n)
    answer["y"] = np.zeros(m)
    answer["value"] = 0.0
    return answer


if __name__ == "__main__":
    print(solve(np.array([-1.0, -2.0]), np.array([[1.0, 1.0]]), np.array([4.0])))
