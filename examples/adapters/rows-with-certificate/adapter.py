"""A program that reads sizes, c, and rows that end in b, and prints an answer with its proof.

Input       Output, one of
2 2         otima        inviavel     ilimitada
3 1         value        y            x
1 0 4       x                         ray
0 2 5       y
"""

LINES = {"otima": ["value", "x", "y"], "inviavel": ["y"], "ilimitada": ["x", "ray"]}


def run(submission, lp):
    rows = [[lp.m, lp.n], lp.c, *([*row, right] for row, right in zip(lp.A, lp.b))]
    text = "".join(" ".join(map(str, row)) + "\n" for row in rows)
    word, *lines = submission.run_script(stdin=text).strip().splitlines()
    word = word.strip().lower()
    numbers = [[float(entry) for entry in line.split()] for line in lines]
    return {"status": word, **dict(zip(LINES[word], numbers))}
