"""How often the suspect lines hold the faulty line.

python benchmarks/suspects.py [PART ...] [--folder DIR]

The programs of benchmarks/faults/ were not used for tuning. A folder of your own has a sub-folder
for each program, with assignment.yaml, s01.py and label.json, which lists the faulty "lines".
"""

import ast
import difflib
import json
import random
from argparse import ArgumentParser
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from statistics import fmean
from typing import NamedTuple

from msgspec.structs import replace

from graders import grade, read_assignment
from graders.feedback.lines.edits import Edit, small_edits
from graders.feedback.mistakes.known import MISTAKES, right_source
from graders.intake.gathering import read_submission
from graders.intake.submission import Submission
from graders.results import SubmissionResult

HERE = Path(__file__).parent
FAULTS, TEMPLATES = HERE / "faults", HERE.parent / "examples" / "templates"
EDITS_EACH, EDITS_EACH_OTHER = 40, 12
OTHER_TEMPLATES = ("pivoting", "duality", "fourier-motzkin", "seidel", "interior-point")
TIMEOUT = 0.5
"""In place of the templates' own, so that programs that loop take less time."""


class Program(NamedTuple):
    name: str
    assignment: Path
    files: dict[str, bytes]
    file: str = ""
    lines: tuple[int, ...] = ()
    """The faulty ones of `file`. For missing code, those beside its place."""


def template(name: str) -> Path:
    return TEMPLATES / name / "assignment.yaml"


def right_solvers() -> dict[str, dict[str, bytes]]:
    paths = sorted((FAULTS / "right").iterdir())
    return {path.stem: read_submission(path).files for path in paths if path.stem[0] != "_"}


def applied(edit: Edit, source: bytes) -> bytes:
    """A statement that is left out leaves a blank line if it can, since `pass` would be a hint."""
    if edit.new == "pass":
        blank = edit._replace(new="").applied(source)
        try:
            ast.parse(blank)
            return blank
        except SyntaxError:
            pass
    return edit.applied(source)


def edited(name: str, course: str, files: dict[str, bytes], count: int) -> Iterator[Program]:
    edits = [edit for file, source in files.items() for edit in small_edits(file, source)]
    for edit in random.Random(name).sample(edits, count):
        changed = files | {edit.file: applied(edit, files[edit.file])}
        yield Program(f"{name}: {edit}", template(course), changed, edit.file, (edit.line,))


def edits() -> Iterator[Program]:
    for name, files in right_solvers().items():
        yield from edited(name, "simplex", files, EDITS_EACH)


def other_templates() -> Iterator[Program]:
    for name in OTHER_TEMPLATES:
        files = read_submission(HERE / "solutions" / name / "b.py").files
        yield from edited(name, name, files, EDITS_EACH_OTHER)


def slips() -> Iterator[Program]:
    solvers = right_solvers()
    for slip in json.loads((FAULTS / "slips.json").read_bytes()):
        files, file, line = solvers[slip["solver"]], slip["file"], slip["line"]
        lines = files[file].split(b"\n")
        lines[line - 1] = slip["new"].encode()
        name = f"{file}, line {line}: {slip['new'].strip()}"
        yield Program(name, template("simplex"), files | {file: b"\n".join(lines)}, file, (line,))


def known() -> Iterator[Program]:
    for name, mistake in MISTAKES.items():
        right, wrong = right_source(mistake.solver).splitlines(), mistake.source().splitlines()
        lines: list[int] = []
        for change, _, _, start, end in difflib.SequenceMatcher(None, right, wrong).get_opcodes():
            if change != "equal":
                lines += range(start + 1, end + 1) or (start, start + 1)
        files = {"s.py": mistake.source().encode()}
        yield Program(name, template(mistake.template), files, "s.py", tuple(lines))


def mistakes() -> Iterator[Program]:
    for label in json.loads((FAULTS / "mistakes.json").read_bytes()):
        file = f"{label['name']}.py"
        files = {file: (FAULTS / "mistakes" / file).read_bytes()}
        name = f"{file}: {' '.join(label['causes'])}"
        yield Program(name, template(label["template"]), files, file, tuple(label["lines"]))


def right() -> Iterator[Program]:
    """The last one tries every basis, so it is right but loses points for its time."""
    slow = read_submission(HERE.parent / "tests" / "data" / "solvers" / "every_basis.py").files
    for name, files in (right_solvers() | {"every basis": slow}).items():
        yield Program(name, template("simplex"), files)


def in_folder(folder: Path) -> Iterator[Program]:
    for label in sorted(folder.glob("*/label.json")):
        about, files = (
            json.loads(label.read_bytes()),
            read_submission(label.with_name("s01.py")).files,
        )
        name = f"{label.parent.name}: {' '.join(about.get('causes', ()))}"
        yield Program(name, label.with_name("assignment.yaml"), files, "s01.py", about["lines"])


def graded(programs: list[Program]) -> Iterator[tuple[Program, SubmissionResult]]:
    classes = defaultdict(list)
    for program in programs:
        classes[program.assignment].append(program)
    for path, members in classes.items():
        assignment = read_assignment(path)
        for task in assignment.tasks:
            task.settings = replace(task.settings, timeout=min(task.settings.timeout, TIMEOUT))
        students = [Submission(f"s{k:04}", program.files) for k, program in enumerate(members)]
        yield from zip(members, grade(assignment, students).submissions)


def measure(title: str, programs: list[Program], verbose: bool) -> None:
    """A program with no suspect counts as a miss. Of several tasks, the first with one counts."""
    hits, widths, fixes = [], [], 0
    for program, student in graded(programs):
        if student.score >= student.max_score and program.lines:
            continue
        suspects = next((task.suspects for task in student.tasks if task.suspects), [])
        own = [range(x.first, x.last + 1) if x.file == program.file else () for x in suspects]
        hits.append([any(line in lines for line in program.lines) for lines in own])
        widths += [x.last - x.first + 1 for x in suspects[:1]]
        fixes += any(task.fix for task in student.tasks)
        if verbose:
            codes = [x.code for task in student.tasks for x in task.diagnoses]
            print(f"  {hits[-1]} {codes} {student.score:.0f} {program.name} {student.notes or ''}")
    first, some = sum(any(x[:1]) for x in hits), sum(map(any, hits))
    print(
        f"{title}: {len(hits)} programs, {len(widths)} with a suspect. The first holds the line in "
        f"{first} ({first / len(hits):.0%}), one of them in {some} ({some / len(hits):.0%}). The "
        f"first has {fmean(widths or [0]):.1f} lines on average. {fixes} get a fix.",
        flush=True,
    )


PARTS = {x.__name__: x for x in (edits, slips, known, mistakes, other_templates, right)}

if __name__ == "__main__":
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"of {', '.join(PARTS)}")
    parser.add_argument("--folder", type=Path, metavar="DIR", help="programs of your own")
    parser.add_argument("--verbose", action="store_true", help="print a line for each program")
    options = parser.parse_args()
    for part in options.parts or ([] if options.folder else PARTS):
        measure(part, list(PARTS[part]()), options.verbose)
    if options.folder:
        measure(str(options.folder), list(in_folder(options.folder)), options.verbose)
