import numpy as np


def solve(c, A, b):
    rows, cols = A.shape

    # build the tableau
    tab = np.zeros((rows + 1, cols + rows + 1))
    tab[:rows, :cols] = A
    tab[:rows, cols:-1] = np.eye(rows)
    tab[:rows, -1] = b
    tab[rows, :cols] = -c
    basic = [cols + i for i in range(rows)]

    while True:
        # current corner
        corner = np.zeros(cols + rows)
        corner[basic] = tab[:rows, -1]

        # entering variable (Bland)
        negative = np.where(tab[rows, :-1] < -1e-9)[0]
        if len(negative) == 0:
            return {
                "status": "optimal",
                "x": corner[:cols],
                "y": tab[rows, cols:-1],
                "value": tab[rows, -1],
            }
        e = negative[0]

        # leaving variable
        options = []
        for i in range(rows):
            if tab[i, e] > 1e-9:
                options.append((round(tab[i, -1] / tab[i, e], 9), basic[i], i))
        if len(options) == 0:
            ray = np.zeros(cols + rows)
            ray[basic] = -tab[:rows, e]
            ray[e] = 1
            return {"status": "unbounded", "x": corner[:cols], "ray": ray[:cols]}
        r = min(options)[2]

        # row operations
        tab[r] = tab[r] / tab[r, e]
        for i in range(rows + 1):
            if i != r:
                tab[i] = tab[i] - tab[i, e] * tab[r]
        basic[r] = e
