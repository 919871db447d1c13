"""The contents of a worksheet, from which both its HTML and its LaTeX are written."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from reference import LP
from reports.worked.solution import Solution


class Question(NamedTuple):
    heading: str
    lp: LP | None
    given: list[str]


class KeyEntry(NamedTuple):
    about: str
    expected: list[str]
    solution: Solution | None


@dataclass
class Part:
    """A task's questions. `instructions` is Markdown, of which paragraphs and tables are kept."""

    heading: str
    instructions: str
    questions: list[Question] = field(default_factory=list)
    answers: list[KeyEntry] = field(default_factory=list)

    @property
    def paragraphs(self) -> Iterator[tuple[str, bool]]:
        """Each paragraph, and whether it is code. A row of a table becomes a sentence."""
        for block in self.instructions.split("\n\n"):
            lines = block.replace("`", "").splitlines()
            if block.startswith("|"):
                for line in lines[2:]:
                    head, *cells = (cell.strip() for cell in line.strip("|").split("|"))
                    words = zip(lines[0].strip("|").split("|")[1:], cells)
                    rest = "; ".join(f"{name.strip().lower()} {cell}" for name, cell in words)
                    yield f"{lines[0].split('|')[1].strip()} {head}: {rest}.", False
            elif block.startswith(("```", "    ")):
                yield "\n".join(lines[1:] if block.startswith("`") else lines).rstrip(), True
            else:
                yield " ".join(lines), False
