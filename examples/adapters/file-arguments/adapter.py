"""A program that is run as `program.py input.txt output.txt --rule bland`.

input.txt   output.txt, one of
2 2         optimal      infeasible     unbounded
3 1         value
1 0 4       x
0 2 5
"""

from pathlib import Path


def run(submission, lp):
    rows = [[lp.m, lp.n], lp.c, *([*row, right] for row, right in zip(lp.A, lp.b))]
    source, target = Path("input.txt"), Path("output.txt")
    source.write_text("".join(" ".join(map(str, row)) + "\n" for row in rows), "utf-8")
    target.unlink(missing_ok=True)  # The last case's answer may still be there.
    submission.run_script(args=[source, target, "--rule", "bland"])
    text = target.read_text("utf-8")
    print(text)  # For the student's page, should the case fail.
    word, *numbers = text.split()
    if word.lower() != "optimal":
        return {"status": word}
    value, *x = map(float, numbers)
    return {"status": word, "value": value, "x": x}
