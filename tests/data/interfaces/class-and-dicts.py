from simplex import run_bland


class UnboundedError(Exception):
    pass


class Simplex:
    def __init__(self, c, A, b):
        self.size = len(c) + len(b)
        self.basis = list(range(len(c), self.size))
        self.T = [A[i] + [float(i == k) for k in range(len(b))] + [b[i]] for i in range(len(b))]
        self.T.append([-v for v in c] + [0.0] * (len(b) + 1))

    def solve(self):
        if run_bland(self.T, self.basis, self.size) is not None:
            raise UnboundedError("no row limits the entering variable")
        basic = {f"x_{j}": row[-1] for j, row in zip(self.basis, self.T)}
        rest = {f"x_{j}": 0 for j in range(self.size) if j not in self.basis}
        return self.T[-1][-1], basic, rest
