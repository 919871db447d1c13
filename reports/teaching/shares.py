"""How a task is marked: its cases, its skills, and the parts of a case, as shares that add up."""

from collections.abc import Sequence
from fractions import Fraction
from math import floor

from graders.course.task import Task
from graders.kinds.base import Case
from problem_bank.documents.words import counted
from reports.marks import SCORING_WORDS, points
from reports.teaching.example_cases import FIXED_PROBLEMS, cases_from
from reports.teaching.right_answers import asked_fields, earned_parts
from reports.teaching.words import bullets, escaped, listed

_STATUS_ORDER = ("optimal", "feasible", "infeasible", "unbounded")


def apportion(weights: Sequence[Fraction], total: int) -> list[int]:
    """Whole numbers in about these proportions, with exactly this sum.

    Each share is rounded down, and those with the largest remainders get one more.
    """
    exact = [total * weight / (sum(weights) or 1) for weight in weights]
    shares = [floor(share) for share in exact]
    by_remainder = sorted(range(len(exact)), key=lambda k: shares[k] - exact[k])
    for k in by_remainder[: total - sum(shares)]:
        shares[k] += 1
    return shares


def marks_text(task: Task) -> str:
    if task.skills:
        parts = ["**Marks.**", _skills_table(task)]
    else:
        worth = ", of equal worth" if len(task.cases) > 1 else ""
        cases = counted(len(task.cases), "case") + _kinds(task.cases)
        parts = [f"**Marks.** The task has {cases}{worth}."]
    return "\n\n".join(parts + _parts_of_a_case(task))


def _kinds(cases: Sequence[Case]) -> str:
    """Such as " (5 are hidden, and 1 is a sweep)"."""
    hidden, sweeps = sum(x.hidden for x in cases), sum(bool(x.instances) for x in cases)
    counts = []
    if hidden:
        counts.append("1 is hidden" if hidden == 1 else f"{hidden} are hidden")
    if sweeps:
        counts.append("1 is a sweep" if sweeps == 1 else f"{sweeps} are sweeps")
    return f" ({', and '.join(counts)})" if counts else ""


def _skills_table(task: Task) -> str:
    total = round(100 * float(points(task.settings.points)))
    hundredths = apportion([Fraction(skill.points) for skill in task.skills], total)
    lines = ["| Skill | Points | Cases | Scoring |", "|---|---|---|---|"]
    for skill, share in zip(task.skills, hundredths):
        cases = [case for case in task.cases if case.skill == skill.name]
        scoring = SCORING_WORDS[skill.scoring]
        cells = [escaped(skill.name), points(share / 100), f"{len(cases)}{_kinds(cases)}", scoring]
        lines.append(f"| {' | '.join(cells)} |")
    return "\n".join(lines)


def no_partial_credit(task: Task) -> str:
    """The rule for a task whose cases have no parts. Many tasks share it."""
    return "" if _parts_of_a_case(task) else "A partly right answer earns nothing."


def _parts_of_a_case(task: Task) -> list[str]:
    if task.skills and all(skill.scoring == "all-or-nothing" for skill in task.skills):
        return []
    outcomes = _outcomes(task) if sum(map(bool, task.credit.values())) > 1 else {}
    if all(len(parts) < 2 for parts in outcomes):
        return []
    has_status = any("status" in parts for parts in outcomes)
    warning = ["A wrong status costs the whole case."] if has_status else []
    if len(outcomes) == 1:
        return [" ".join([f"A case earns {_percentages(task, *outcomes)}.", *warning])]
    lines: list[str] = []
    for parts, names in outcomes.items():
        is_rest = len(lines) == len(outcomes) - 1 and names[0].startswith("`")
        when = "Otherwise" if is_rest else f"If it is {listed(names, 'or')}"
        lines.append(f"{when}: {_percentages(task, parts)}.")
    return [" ".join([*warning, "What a case earns depends on its right answer:"]), bullets(lines)]


def _outcomes(task: Task) -> dict[tuple[str, ...], list[str]]:
    """For each set of parts that a case can have, the outcomes that have it."""
    cases = task.calls()
    if task.written or task.personal:  # The list must not tell which outcomes the problems have.
        cases += cases_from(task, FIXED_PROBLEMS)
    cases.sort(key=lambda case: case.problem.lp.m + case.problem.lp.n)
    groups: dict[str, list[Case]] = {}
    for case in cases:
        groups.setdefault(_outcome(case), []).append(case)
    names = sorted(groups, key=lambda x: ((*_STATUS_ORDER, x).index(x), x))
    credited = [part for part, weight in task.credit.items() if weight]
    outcomes: dict[tuple[str, ...], list[str]] = {}
    for name in names:
        case = _typical(groups[name])
        parts = earned_parts(task, case, asked_fields(task, case))
        if parts := credited if parts is None else parts:
            outcomes.setdefault(tuple(parts), []).append(name)
    return outcomes


def _typical(by_size: list[Case]) -> Case:
    """The smallest case with a full answer and several variables. Others may lack a part."""

    def fullness(case: Case) -> tuple[int, bool]:
        return sum(x is not None for x in case.expected.values()), case.problem.lp.n > 1

    return max(by_size, key=fullness)


def _outcome(case: Case) -> str:
    """The status of the right answer, or else the names of its fields."""
    status = case.expected.get("status")
    return status if isinstance(status, str) else f"`({', '.join(case.expected)})`"


def _percentages(task: Task, parts: Sequence[str]) -> str:
    weights = [task.credit[part] for part in parts]
    shares = [100 * share for share in apportion(weights, 100)]
    if not all(shares):
        shares = apportion(weights, 100 * 100)
    return listed(f'{points(x / 100)}% for "{escaped(part)}"' for part, x in zip(parts, shares))
