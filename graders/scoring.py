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
        own = [_by_itself(x) for x in cases if x.skill == skill.name and x.problem not in left_out]
        if skill.scoring == "share":
            score = share_of(skill.max_score, own)
        else:
            score = min((share_of(skill.max_score, [x]) for x in own), default=skill.max_score)
        if skill.scoring == "all-or-nothing" and score < skill.max_score:
            score = 0.0
        scored.append(replace(skill, score=score))
    return scored


def scored_together(case: CaseResult, skills: Iterable[SkillResult]) -> CaseResult:
    """The case, with no larger share than its skill earned if the skill's cases count together."""
    for skill in skills:
        if skill.name == case.skill and skill.scoring != "share" and skill.score < skill.max_score:
            score = case.max_score * skill.score / skill.max_score
            if case.score - score > 1e-9:
                return replace(case, score=score, own_score=case.score)
    return case


def _by_itself(case: CaseResult) -> CaseResult:
    return case if case.own_score is None else replace(case, score=case.own_score)
