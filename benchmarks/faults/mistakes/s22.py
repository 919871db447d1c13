import numpy as np


def solve(c, A, b):
    eps = 1e-9
    numCons, numVars = A.shape
    auxCol = numVars + numCons
    mat = np.zeros((numCons + 2, auxCol + 2))
    mat[2:, :numVars] = A
    mat[2:, numVars:auxCol] = np.eye(numCons)
    mat[2:, auxCol] = -1
    mat[2:, -1] = b
    mat[0, :numVars] = -c
    mat[1, auxCol] = 1
    basicOf = {r + 2: numVars + r for r in range(numCons)}

    def pivotOn(r, k):
        mat[r] = mat[r] / mat[r][k]
        for other in range(numCons + 2):
            if other != r:
                mat[other] = mat[other] - mat[other][k] * mat[r]
        basicOf[r] = k

    def readColumn(k):
        out = np.zeros(auxCol + 1)
        for r, var in basicOf.items():
            out[var] = mat[r][k]
        return out[:numVars]

    objRow = 0
    if min(b) < 0:
        objRow = 1
        pivotOn(2 + int(np.argmin(b)), auxCol)

    while True:
        pivCol = next((k for k in range(auxCol) if mat[objRow][k] < -eps), None)
        if pivCol is None and objRow == 0:
            return {"status": "optimal", "x": readColumn(-1), "y": mat[0, numVars:auxCol]}
        if pivCol is None:
            if mat[1][-1] < -1e-7:
                return {"status": "infeasible", "y": mat[1, numVars:auxCol]}
            for r in basicOf:
                if basicOf[r] == auxCol:
                    pivotOn(r, int(np.argmax(abs(mat[r, :auxCol]))))
            objRow = 0
            continue
        pivRow, minRatio = None, float("inf")
        for r in sorted(basicOf, key=basicOf.get):
            if abs(mat[r][pivCol]) > eps:
                ratio = mat[r][-1] / mat[r][pivCol]
                if -eps <= ratio < minRatio - eps:
                    pivRow, minRatio = r, ratio
        if pivRow is None:
            ray = (np.arange(numVars) == pivCol) - readColumn(pivCol)
            return {"status": "unbounded", "x": readColumn(-1), "ray": ray}
        pivotOn(pivRow, pivCol)
