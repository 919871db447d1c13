"""A program that is run as `program.py dictionary.txt`, and prints one pivot.

dictionary.txt                     Output, one of
m n                                entering     UNBOUNDED     OPTIMAL
the basic variables                leaving
the nonbasic variables             value
the constants of the rows
m rows of n coefficients
the value, then the n costs
"""

from pathlib import Path


def run(submission, lp):
    sizes = [len(lp.basis), len(lp.nonbasic)]
    rows = [sizes, lp.basis, lp.nonbasic, lp.rhs, *lp.coefficients, [lp.value, *lp.costs]]
    text = "".join(" ".join(map(str, row)) + "\n" for row in rows)
    Path("dictionary.txt").write_text(text, "utf-8")
    words = submission.run_script(args=["dictionary.txt"]).split()
    if len(words) == 1:
        return {"status": words[0]}
    entering, leaving, value = words
    return {"entering": int(entering), "leaving": int(leaving), "value": float(value)}
