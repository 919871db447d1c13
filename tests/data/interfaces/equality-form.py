import numpy as np
from simplex import solve


def simplex(A, b, c):
    x = np.array(solve(-c, np.vstack([A, -A]), np.concatenate([b, -b]))["x"])
    return x, c @ x
