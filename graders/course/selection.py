"""From an entry of `problems` to the problems that it names."""

import dataclasses
import glob
from collections.abc import Iterator
from pathlib import Path

from msgspec.structs import replace

from graders.kinds.seeds import derive_seed
from graders.kinds.settings import Source, Sweep
from problem_bank import Problem, read_problem, select
from problem_bank.generators import Recipe, problems
from problem_bank.recipe import MAX_COUNT
from reference.errors import InputError


class TooFew(InputError):
    """A `generate` or `sweep` entry cannot give as many problems as it asks for."""


def listed_problems(source: Source, folder: Path) -> list[Problem]:
    if not (source.bank or source.files or source.generate or source.sweep):
        cure = 'Give it "bank", "files", "generate" or "sweep".'
        raise InputError(f"this entry names no problem. {cure}")
    found = select(source.bank) if source.bank else []
    for pattern in source.files:
        found += map(read_problem, matching_files(pattern, folder))
    return found


@dataclasses.dataclass(frozen=True)
class Draw:
    """A `generate` entry, which gives its problems once the student is known."""

    recipe: Recipe
    name: str
    """Unique in its task. It does not change when different entries are added or moved."""
    task_seed: str
    """The assignment's seed and the task's id."""
    hidden: bool
    skill: str = ""

    def batches(self, student: str | None) -> Iterator[list[Problem]]:
        """The problems asked for, and then further ones to replace any that do not suit."""
        done, count = 0, self.recipe.count
        for size in (count, 2 * count + 5, 6 * count + 30, 20 * count + 200):
            yield self._problems(student, min(size, MAX_COUNT))[done:]
            done = size

    def _problems(self, student: str | None, count: int) -> list[Problem]:
        seed = self.recipe.seed
        if student is not None:
            seed = derive_seed(self.task_seed if seed is None else seed, self.name, student)
        elif seed is None:
            seed = derive_seed(self.task_seed, self.name)
        try:
            drawn = problems(replace(self.recipe, seed=seed, count=count))
        except InputError as error:
            raise TooFew(error.message) from None
        # The generator's own ids and notes may name the seed, which is not for students.
        return [
            dataclasses.replace(problem, id=f"{self.name}-{k}", notes="", source="")
            for k, problem in enumerate(drawn, 1)
        ]


def draw_name(recipe: Recipe, taken: list[str], written: bool) -> str:
    if written:  # Students read the name, and the kind would give the status away.
        return f"problem{len(taken) + 1}"
    size = f"-{recipe.rows}x{recipe.cols}" if recipe.rows is not None and recipe.cols else ""
    return _unused(recipe.kind.lower() + size, taken)


def sweep_name(sweep: Sweep, taken: list[str]) -> str:
    return _unused("-".join(filter(None, ["sweep", sweep.kind, *sweep.only])), taken)


def _unused(stem: str, taken: list[str]) -> str:
    names = (stem if k == 1 else f"{stem}-set{k}" for k in range(1, len(taken) + 2))
    return next(name for name in names if name not in taken)


def matching_files(pattern: str, folder: Path) -> list[Path]:
    pattern = pattern.replace("\\", "/")
    names = glob.glob(pattern, root_dir=folder, recursive=True)  # noqa: PTH207 (may be absolute)
    paths = sorted({folder / name for name in names or [pattern]}, key=Path.as_posix)
    if files := [path for path in paths if path.is_file()]:
        return files
    raise InputError(f'no file matches "{pattern}". Give the path from the assignment\'s folder.')
