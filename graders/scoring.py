"""From the marks for cases to the marks for skills and tasks."""

import math
from collections.abc import Collection, Iterable, Sequence

from msgspec.structs import replace

from graders.results import CaseResult, SkillResult


def total(scores: Iterable[float]) -> float:
    return round(math.fsum(scores), 9)


def share_of(points: float, cases: Sequence[CaseResult]) -> float:
    """The points, times the share of their own points that the cases earned."""
    most = math.fsum(case.max_score for case in cases)
    if not most or all(case.outcome == "passed" for case in cases):
        return points
    return round(points * math.fsum(case.score for case in cases) / most, 9)


def scored_skills(
    skills: Iterable[SkillResult], cases: Sequence[CaseResult], left_out: Collection[str] = ()
) -> list[SkillResult]:
    """The skills with the scores that their cases earn, apart from the problems `left_out`."""
    scored = []
    for skill in skills:
        own = [x for x in cases if x.skill == skill.name and x.problem not in left_out]
        if skill.scoring == "all-or-nothing" and any(x.outcome != "passed" for x in own):
            score = 0.0
        else:
            score = share_of(skill.max_score, own)
        scored.append(replace(skill, score=score))
    return scored


def lost_skills(skills: Iterable[SkillResult]) -> list[str]:
    """The names of the all-or-nothing skills that earned nothing."""
    return [x.name for x in skills if x.scoring == "all-or-nothing" and x.score < x.max_score]
