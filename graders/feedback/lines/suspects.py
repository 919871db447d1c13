"""The suspect lines as a student sees them: in their own source, with evidence and values."""

from collections.abc import Iterator
from itertools import islice

from graders.feedback.lines.coverage import Covered
from graders.feedback.lines.ranges import MAX_LINES, Range, likeliest_ranges
from graders.feedback.lines.ranking import Ranking
from graders.feedback.lines.reasons import loop_reason, strong_reasons, weak_reasons
from graders.feedback.lines.source import Statement
from graders.feedback.lines.trials import Trials
from graders.results import Suspect
from graders.sandbox.session import Program
from graders.worker.places import cell_of
from graders.worker.wire import Watch

MAX_SUSPECTS = 3
LEAST_FOR_FIRST, LEAST_FOR_OTHERS = 0.2, 0.01
"""Below these chances, the evidence is too thin, unless a change there repairs the code."""
_FOR_A_STRONG_REASON = 5
"""Within a range, a statement with a strong reason counts as so many times as likely."""
_LONGEST_LINE = 200


def suspect_at(program: Program, lines: Range, likeliest: int) -> Suspect:
    """Without evidence. The range is cut to the file, or to the cell of the likeliest line."""
    file, cells = lines.file, program.notebooks.get(lines.file, [])
    text = program.files[file].decode(errors="replace").rstrip().split("\n")
    heading, label = cell_of(file, cells, likeliest)
    end = min((start - 1 for start, _ in cells if start >= likeliest), default=len(text))
    first, last = max(lines.first, heading + 1), min(lines.last, end)
    numbers = f"line {first - heading}"
    if last > first:
        numbers = f"lines {first - heading} to {last - heading}"
    source = [line[:_LONGEST_LINE] for line in text[first - 1 : last]]
    return Suspect(file, first, last, [likeliest], f"{label}, {numbers}", heading, source)


class SuspectWriter:
    def __init__(
        self, program: Program, trials: Trials, ranking: Ranking, shown: Covered | None
    ) -> None:
        """`shown` is the counterexample, if the student may see the values on it."""
        self._program, self._trials, self._ranking, self._shown = program, trials, ranking, shown
        self._chances = ranking.chances()
        self._repaired = [x for x, clues in ranking.clues.items() if clues.get("repairs")]

    def suspects(self) -> list[Suspect]:
        found = list(islice(self._by_chance(), MAX_SUSPECTS))
        stuck = next((x for x in self._ranking.coverage.failing if _never_ends(x)), None)
        if stuck and stuck.stuck_in:
            self._add_loop(found, stuck, stuck.stuck_in)
        return found[:MAX_SUSPECTS]

    def _by_chance(self) -> Iterator[Suspect]:
        least = LEAST_FOR_FIRST
        for lines, chance in islice(likeliest_ranges(self._chances), 2 * MAX_SUSPECTS):
            is_likely = chance >= least or any(map(lines.overlaps, self._repaired))
            if is_likely and (suspect := self._with_evidence(lines)):
                least = LEAST_FOR_OTHERS
                yield suspect

    def _with_evidence(self, lines: Range) -> Suspect | None:
        """About the likeliest of the range's statements of which something can be said."""
        inside = [x for x in self._chances if lines.overlaps(x)]
        for statement in sorted(inside, key=self._precedence, reverse=True):
            line = self._likeliest_line(statement)
            if not lines.first <= line <= lines.last:
                line = max(lines.first, statement.numbers[0])
            suspect = suspect_at(self._program, lines, line)
            named = f"line {line - suspect.cell_start}"
            strong = list(strong_reasons(self._ranking, statement, named))
            if sentences := strong or list(weak_reasons(self._ranking, statement, named)):
                suspect.evidence = " ".join(sentences[:2])
                names = [x for x in statement.variables if x not in statement.inner_variables]
                suspect.values = self._values(statement, names, named)
                return suspect
        return None

    def _precedence(self, statement: Statement) -> float:
        is_strong = any(strong_reasons(self._ranking, statement, ""))
        return self._chances[statement] * (_FOR_A_STRONG_REASON if is_strong else 1)

    def _likeliest_line(self, statement: Statement) -> int:
        """Of a statement of several lines, the one whose change mends most."""
        effects = [x for x in self._ranking.effects[statement] if x.mended and not x.broken]
        best = max(effects, key=lambda effect: effect.mended, default=None)
        return best.change.old.lineno if best else statement.numbers[0]

    def _add_loop(self, found: list[Suspect], stuck: Covered, loop: Statement) -> None:
        """A suspect that holds the loop's first line says so. If none does, one is added."""
        line = loop.node.lineno
        suspect = next((x for x in found if Range(x.file, x.first, x.last).overlaps(loop)), None)
        if suspect is None:
            later = [x.first - 1 for x in found if x.file == loop.file and x.first > line]
            last = min(loop.node.end_lineno or line, line + MAX_LINES - 1, *later)
            suspect = suspect_at(self._program, Range(loop.file, line, last), line)
            found.insert(MAX_SUSPECTS - 1, suspect)
        named = f"line {line - suspect.cell_start}"
        reason = loop_reason(self._ranking.coverage, stuck, named)
        suspect.evidence = f"{reason} {suspect.evidence}".strip()
        suspect.likeliest = sorted({*suspect.likeliest, line})
        if stuck is self._shown:
            inside = (x for x in self._ranking.coverage.source.statements if loop in x.parents)
            names = [*loop.variables, *(name for x in inside for name in sorted(x.written))]
            suspect.values = self._values(loop, names, named)

    def _values(self, statement: Statement, names: list[str], line: str) -> list[str]:
        shown, numbers = self._shown, statement.numbers
        if shown is None or statement not in shown.statements:
            return []
        watch = Watch(shown.max_rounds, show=(statement.file, numbers[0], numbers[-1]))
        watch = watch._replace(names=tuple(dict.fromkeys(names)))
        self._trials.left = 1  # This call is made even if the search has used up the budget.
        [outcome] = self._trials.run([(shown.probe, watch)])
        values, visits = outcome.seen.values, outcome.seen.visits
        where = f"At {line}" if hasattr(statement.node, "body") else f"After {line}"
        if statement in shown.raised_at and not shown.stuck_in:
            return [f"When {line} raises the exception: {x}" for x in values[-1:] if x]
        if visits == 1:
            return [f"{where}: {text}" for text in values if text]
        times = [*range(1, len(values)), visits]
        total = "" if shown.stuck_in else f" of {visits}"
        return [f"{where} (time {k}{total}): {text}" for k, text in zip(times, values) if text]


def _never_ends(covered: Covered) -> bool:
    """A loop with a cap on its rounds may be stopped early too, but it would end."""
    return bool(covered.stuck_in) and covered.run.result.outcome in ("timeout", "memory")
