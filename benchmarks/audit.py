"""How many wrong edits of a solution get full marks on a template, on five seeds.

python benchmarks/audit.py TEMPLATE [SOLUTION] [--every K]

SOLUTION names a file of benchmarks/solutions/TEMPLATE, and is "a" by default. An edit is wrong
if it loses points on some seed, or fails the audit's larger sweep.
"""

import sys
from argparse import ArgumentParser
from functools import partial
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1]))

from graders.intake.gathering import read_submission
from graders.pipeline.audit import Audit
from graders.pipeline.local_jobs import run_jobs
from tests.support.solvers import template_assignment

SEEDS = range(101, 106)


def catching_case(audit, edit, launcher, earlier):
    """`earlier` caught the edit on another seed. If this seed has it too, nothing is run."""
    for each in audit.tasks:
        if not each.uses(edit):
            continue
        is_random = b"random" in each.program.files[edit.file]
        if earlier and not is_random and any(same(earlier, x) for x in each.task.cases):
            return earlier
        if case := each.catching_case(edit, launcher):
            return case
    return None


def same(first, second):
    return (first.problem, first.arguments) == (second.problem, second.arguments)


def verdict(audits, edit, launcher):
    """The edit, why it is wrong if it is, and the seeds on which it gets full marks."""
    case, passes = None, []
    for seed, audit in zip(SEEDS, audits):
        if not (case := catching_case(audit, edit, launcher, case)):
            passes.append(seed)
    if len(passes) < len(SEEDS):
        return edit, "caught on other seeds", passes
    proofs = (each.proof(edit, launcher) for each in audits[0].tasks if each.uses(edit))
    proof = next(filter(None, proofs), None)
    return edit, proof and f"{proof.task}: {proof.message}\n{proof.problem.lp}", passes


def measure(template: str, path: Path, every: int) -> bool:
    solution = read_submission(path)
    audits = [Audit(template_assignment(template, x), solution, x == SEEDS[0]) for x in SEEDS]
    for each in (each for audit in audits for each in audit.tasks):
        if each.own.passed < len(each.own.cases):
            sys.exit(f"{path} loses points on {each.task.settings.id}, seed {each.task.seed}.")
        for failure in each.failures:
            print(f"  the solution fails {failure.task}: {failure.message}\n{failure.problem.lp}")
    verdicts = sorted(run_jobs(partial(verdict, audits), audits[0].edits[::every], None))
    wrong = [(edit, why, passes) for edit, why, passes in verdicts if why]
    missed = [(edit, why, passes) for edit, why, passes in wrong if passes]
    print(
        f"{template}: {len(verdicts)} edits, {len(wrong)} wrong, {len(missed)} of them with full "
        f"marks on some seed, {sum(len(x[2]) for x in missed)} of {len(wrong) * len(SEEDS)} runs"
    )
    for edit, why, passes in missed:
        print(f"  {edit}, on seeds {passes}; {why}")
    return not missed


if __name__ == "__main__":
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("template")
    parser.add_argument("solution", nargs="?", default="a")
    parser.add_argument("--every", type=int, default=1, help="try every K-th edit")
    options = parser.parse_args()
    file = Path(__file__).parent / "solutions" / options.template / f"{options.solution}.py"
    sys.exit(not measure(options.template, file, options.every))
