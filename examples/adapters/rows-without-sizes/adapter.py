"""A program that reads c, then rows that end in b, up to the end of its input.

Input       Output, one of
3 1         optimal      infeasible     unbounded
1 0 4       value
0 2 5       x
"""


def run(submission, lp):
    rows = [lp.c, *([*row, right] for row, right in zip(lp.A, lp.b))]
    text = "".join(" ".join(map(str, row)) + "\n" for row in rows)
    word, *numbers = submission.run_script(stdin=text).split()
    if word.lower() != "optimal":
        return {"status": word}
    value, *x = map(float, numbers)
    return {"status": word, "value": value, "x": x}
