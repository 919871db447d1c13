"""A task's `skills`: their names, and the points that each is worth."""

from collections.abc import Sequence

from msgspec.structs import replace

from graders.kinds.base import Case
from graders.kinds.settings import Skill
from problem_bank.documents import fold
from reference.errors import InputError, suggest


def check_skills(skills: Sequence[Skill]) -> None:
    names = [fold(skill.name) or skill.name for skill in skills]
    for skill, name in zip(skills, names):
        if names.count(name) > 1:
            raise InputError(f'there are two skills "{skill.name}". Give each its own name.')
    if skills and not any(skill.points for skill in skills):
        raise InputError("every skill has 0 points. Give one of them some.")


def skill_named(word: str | None, skills: Sequence[Skill]) -> str:
    """The name of an entry's skill, as the task spells it. With no skills, it is ""."""
    names = [skill.name for skill in skills]
    if word is None:
        return names[0] if names else ""
    for name in names:
        if (fold(name) or name) == (fold(word) or word):
            return name
    cure = suggest(word, names) if names else 'Add "skills" to the task, with its name and points.'
    raise InputError(f'unknown skill "{word}". {cure}')


def skills_in_use(skills: Sequence[Skill], cases: Sequence[Case], points: float) -> list[Skill]:
    """The skills that have a case, scaled so that their points add up to the task's."""
    used = [skill for skill in skills if any(case.skill == skill.name for case in cases)]
    if used and not any(skill.points for skill in used):
        raise InputError("no skill that has a case has any points. Give one of them some.")
    total = sum(skill.points for skill in used)
    return [replace(skill, points=skill.points * points / total) for skill in used]
