"""The contents of a worksheet, as its HTML and its LaTeX both read them."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from reference import LP
from reports.worked.solution import Solution


class Question(NamedTuple):
    heading: str
    lp: LP | None
    given: list[str]


class Key(NamedTuple):
    about: str
    expected: list[str]
    solution: Solution | None


@dataclass
class Part:
    """A task's questions. `instructions` is Markdown, of which paragraphs and tables are kept."""

    heading: str
    instructions: str
    questions: list[Question] = field(default_factory=list)
    answers: list[Key] = field(default_factory=list)

    @property
    def paragraphs(self) -> Iterator[tuple[str, bool]]:
        """Each with whether it is code, whose lines matter."""
        for block in self.instructions.split("\n\n"):
            lines = block.replace("`", "").splitlines()
            if block.startswith("|"):
                for line in lines[2:]:
                    head, *cells = (cell.strip() for cell in line.strip("|").split("|"))
                    words = zip(lines[0].strip("|").split("|")[1:], cells)
                    rest = "; ".join(f"{name.strip().lower()} {cell}" for name, cell in words)
                    yield f"{lines[0].split('|')[1].strip()} {head}: {rest}.", False
            elif block.startswith(("```", "    ")):
                yield "\n".join(lines[block.startswith("`") :]).rstrip(), True
            else:
                yield " ".join(lines), False
