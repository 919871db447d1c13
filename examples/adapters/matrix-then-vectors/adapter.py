"""A program that reads sizes, A, b and c, and prints a phrase and, at an optimum, x.

Input       Output, one of
2 2         Bounded solution     No solution     Infinity
1 0         x
0 2
4 5
3 1
"""


def run(submission, lp):
    rows = [[lp.m, lp.n], *lp.A, lp.b, lp.c]
    text = "".join(" ".join(map(str, row)) + "\n" for row in rows)
    phrase, *lines = submission.run_script(stdin=text).strip().splitlines()
    return {"status": phrase, "x": [float(entry) for line in lines for entry in line.split()]}
