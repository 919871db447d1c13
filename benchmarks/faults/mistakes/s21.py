import numpy as np
from types import SimpleNamespace


def entering(state):
    hits = np.flatnonzero(state.z[:state.width] > 0)
    return hits[0] if hits.size else None


def leaving(state, j):
    idx = np.flatnonzero(state.T[:, j] > 0)
    if idx.size == 0:
        return None
    ratio = state.T[idx, -1] / state.T[idx, j]
    idx = idx[ratio == ratio.min()]
    return idx[np.argmin(state.basis[idx])]


def update(state, i, j):
    r = state.T[i] / state.T[i, j]
    state.T = state.T - np.outer(state.T[:, j], r)
    state.T[i] = r
    state.z = state.z - state.z[j] * r
    state.basis[i] = j


def ascend(state, objective):
    state.z = objective - objective[state.basis] @ state.T
    while True:
        j = entering(state)
        if j is None:
            return None
        i = leaving(state, j)
        if i is None:
            return j
        update(state, i, j)


def solve(c, A, b):
    m, n = A.shape
    w = n + m
    T = np.hstack((A, np.eye(m), -np.eye(m), b.reshape(m, 1)))
    T[b < 0] *= -1
    state = SimpleNamespace(T=T, width=w, basis=np.where(b < 0, w, n) + np.arange(m))

    ascend(state, np.hstack((np.zeros(w), -np.ones(m), 0)))
    if state.z[-1] > 0:
        return SimpleNamespace(status="infeasible", y=-state.z[n:w])
    for i in np.flatnonzero(state.basis >= w):
        update(state, i, np.abs(state.T[i, :w]).argmax())

    j = ascend(state, np.hstack((c, np.zeros(2 * m + 1))))
    x = np.zeros(w)
    x[state.basis] = state.T[:, -1]
    if j is None:
        return SimpleNamespace(status="optimal", x=x[:n], y=-state.z[n:w])
    ray = np.zeros(w)
    ray[state.basis] = -state.T[:, j]
    ray[j] = 1
    return SimpleNamespace(status="unbounded", x=x[:n], ray=ray[:n])
