"""A task kind of one's own. Use it with `kind: tight_rows.py`."""

from graders.kinds import Array, Case, Finding, Kind


class TightRows(Kind):
    """Return the rows of Ax <= b that are tight at x, as a list of indices from 0."""

    call = "tight(A, b, x)"
    credit = {"rows": 1}  # noqa: RUF012
    fields = returns = ("rows",)

    def cases(self, problem):
        problem = self.handed(problem)
        lp, x = problem.lp, problem.answer.x
        if x is not None:
            A, b = Array(lp.A, (lp.m, lp.n)), Array(lp.b, (lp.m,))
            arguments = {"A": A, "b": b, "x": Array(x, (lp.n,))}
            left = [sum(a * entry for a, entry in zip(row, x)) for row in lp.A]
            tight = [i for i in range(lp.m) if left[i] == lp.b[i]]
            yield Case(problem, arguments, expected={"rows": tight}, given={"x": x})

    def judge(self, case, answer):
        wrong = set(answer.vector("rows")) ^ set(case.expected["rows"])
        return {"rows": Finding(not wrong, f"You are wrong about row {min(wrong, default=0)}.")}
