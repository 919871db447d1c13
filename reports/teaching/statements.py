"""The tasks' statements, each narrowed to its scope, and with shared passages given once."""

import re
from collections import Counter
from itertools import groupby
from textwrap import indent

from graders.course.task import Task
from graders.kinds.judges.solve import SolveJudge
from graders.kinds.narrowing import NarrowedKind, paragraphs
from reports.teaching.python_text import literal
from reports.teaching.right_answers import status_value
from reports.teaching.words import listed

SHORTEST_NOTE = 200
"""A shorter passage is repeated, as a reference to it would save little."""
QUOTED_WORDS = 9


def statement(task: Task) -> str:
    return paragraphs(_narrowed(task), _own_interface(task))


def _narrowed(task: Task) -> str:
    """The kind's text, without what the scope rules out."""
    kind, scope = task.kind, task.scope
    if not isinstance(kind, NarrowedKind):
        return kind.describe()
    excluded = {"infeasible", "unbounded"} if scope.has_optimum else set()
    if scope.nonnegative_b:
        excluded.add("negative b")
        if kind.form in ("canonical", "inequality"):  # The origin is feasible.
            excluded.add("infeasible")
    if scope.dual_feasible:
        excluded.add("unbounded")
    if scope.full_row_rank:
        excluded.add("dependent rows")
    return kind.without(excluded).describe()


def _own_interface(task: Task) -> str:
    """The task's `returns` and `statuses`. The text of `solve` has them already."""
    if isinstance(task.kind, SolveJudge):
        return ""
    words = []
    if task.returns and not (task.adapter or task.written):
        parts = [[x for x in part if x != "vector"] or part for part in task.returns]
        names = ", ".join(" or ".join(part) or "_" for part in parts)
        words.append(f"return the tuple `({names})`" if len(parts) > 1 else f"return `{names}`")
    if spelled := task.statuses.spelled.items():
        meanings = (f"`{literal(status_value(word))}` for {status}" for word, status in spelled)
        words.append(f"give the status as {listed(meanings)}")
    return f"This course has its own format, so {', and '.join(words)}." if words else ""


def statements(tasks: list[Task]) -> list[str]:
    """A passage that tasks share is a numbered note in the first, and the others refer to it."""
    blocks = [_blocks(statement(task)) for task in tasks]

    def owners(block: str) -> list[bool]:
        return [block in each for each in blocks]

    passages = [["\n\n".join(run) for _, run in groupby(each, owners)] for each in blocks]
    counts = Counter(passage for each in passages for passage in set(each))
    references: dict[str, str] = {}
    texts = []
    for task, own in zip(tasks, passages):
        parts = []
        for passage in own:
            if passage in references:
                parts.append(references[passage])
            elif counts[passage] > 1 and len(passage) >= SHORTEST_NOTE:
                title = f"Note {len(references) + 1}"
                references[passage] = (
                    f'{title} of task `{task.settings.id}` applies here too ("{_start(passage)}").'
                )
                parts.append(_quoted(f"**{title}**\n\n{passage}"))
            else:
                parts.append(passage)
        texts.append("\n\n".join(parts))
    return texts


def _blocks(text: str) -> list[str]:
    """The paragraphs. A table, a list or code stays with the paragraph that introduces it."""
    blocks: list[str] = []
    for paragraph in text.split("\n\n"):
        is_open = blocks and (blocks[-1].endswith(":") or blocks[-1].count("```") % 2)
        if is_open or (blocks and paragraph.startswith(("    ", "|", "- ", "```"))):
            blocks[-1] += f"\n\n{paragraph}"
        else:
            blocks.append(paragraph)
    return blocks


def _start(passage: str) -> str:
    """The first words, without ending inside a piece of code."""
    sentence = re.split(r"[.:]\s|\s\(", passage, maxsplit=1)[0]
    words = re.findall(r"(?:`[^`]*`|\S)+", sentence)[:QUOTED_WORDS]
    return f"{' '.join(words).rstrip(' ,;=<>+-')} ..."


def _quoted(text: str) -> str:
    return indent(text, "> ").replace("\n\n", "\n>\n")
