"""The evidence about a statement, in a sentence or two. No sentence says what to change."""

from collections.abc import Iterator

from graders.feedback.lines.coverage import Coverage, Covered
from graders.feedback.lines.ranking import Ranking
from graders.feedback.lines.source import Statement, feeds

_CLEAR = 0.5
"""A clue below this is too weak to be given as the reason."""


def strong_reasons(ranking: Ranking, statement: Statement, line: str) -> Iterator[str]:
    """Strongest first. `line` is what to call the statement's line, such as "line 12"."""
    coverage, clues, named = ranking.coverage, ranking.clues[statement], line.capitalize()
    failing, passing = coverage.failing, coverage.passing
    if not ranking.cycles:
        yield from _from_changes(ranking, statement, line)
    if raised := sum(statement in x.raised_at and not x.stuck_in for x in failing):
        yield f"{named} raises an exception on {_of_failing(raised, coverage)}."
    if statement in ranking.omissions:
        yield f"{named} {ranking.omissions[statement]}."
    if clues["unit column"] >= _CLEAR:
        yield f"x is wrong, and {line} seems to tell basic variables by the look of their columns."
    if clues["runs mostly in failures"] >= _CLEAR:
        count = len(coverage.passing_with(statement))
        others = f"only {count}" if count else "none"
        bad = _of_failing(len(coverage.failing_with(statement)), coverage)
        yield f"{named} runs on {bad}, and on {others} of the {len(passing)} that pass."


def _from_changes(ranking: Ranking, statement: Statement, line: str) -> Iterator[str]:
    coverage = ranking.coverage
    if ranking.clues[statement].get("repairs"):
        mends = f"One small change to {line} mends {_of_failing(len(coverage.failing), coverage)}"
        count = len(coverage.passing)
        yield f"{mends}, and breaks none of the {count} that pass." if count > 1 else f"{mends}."
    elif mended := max((x.mended for x in ranking.effects[statement] if not x.broken), default=0):
        yield f"One small change to {line} mends {_of_failing(mended, coverage, 'at least ')}."


def weak_reasons(ranking: Ranking, statement: Statement, line: str) -> Iterator[str]:
    clues, named = ranking.clues[statement], line.capitalize()
    if clues["feeds what raises"] >= _CLEAR:
        raising = (x for each in ranking.coverage.failing for x in each.raised_at)
        reader = next(x for x in raising if feeds(statement, [x]))
        name = min(statement.written.intersection(reader.variables))
        yield f"{named} sets {name}, which is used where the exception is raised."
    if clues["in the stuck loop"] >= _CLEAR:
        yield f"{named} is in a loop that makes far too many rounds."
    if not ranking.coverage.passing:  # The rest could be said of any code that is far from right.
        return
    if statement.function and (unused := ranking.unused_parameters.get(statement.function)):
        yield f"The function around {line} never uses its parameter {unused}."
    if clues["fits the diagnosis"]:
        yield f"{named} is the sort of line where the likely cause would be."
    if clues.get("alters only failures", 0) >= _CLEAR:
        yield f"Small changes to {line} alter the wrong answers more than the right ones."
    if clues["ratio test"] >= _CLEAR:
        yield f"The failures run {line}, which seems to be a part of the ratio test."
    if clues["after phase 1"]:
        yield f"The failures run {line}, which comes just after the test for an infeasible LP."
    if count := len(ranking.coverage.failing_with(statement)):
        yield f"{named} runs on {_of_failing(count, ranking.coverage)}."


def loop_reason(coverage: Coverage, stuck: Covered, line: str) -> str:
    words = f"The loop at {line} had not ended after {stuck.max_rounds} rounds on a small problem."
    if not coverage.usual_rounds:
        return words
    return f"{words} On those that pass, no loop needs more than {coverage.usual_rounds}."


def _of_failing(count: int, coverage: Coverage, bound: str = "") -> str:
    total = len(coverage.failing)
    if count < total:
        return f"{bound}{count} of the {total} failing problems tried"
    return f"all {total} failing problems tried" if total > 1 else "the failing problem"
