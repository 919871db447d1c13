"""A function that returns (enum member, final dictionary or None).

The dictionary is an object of the student's, with the methods basic_solution() and value().
"""

from fractions import Fraction


def run(submission, lp):
    module = submission.module
    result, final = module.lp_solve(lp.c, lp.A, lp.b, dtype=Fraction, pivotrule=module.bland)
    if final is None:
        return {"status": result}
    return {"status": result, "x": final.basic_solution(), "value": final.value()}
