"""What to tell a student whose code gave no answer."""

from graders.kinds.settings import TaskSettings
from graders.sandbox.scratch import MAX_BYTES, MAX_ENTRIES
from graders.sandbox.session import Program, Workarounds
from graders.worker.wire import Reply


def explain(reply: Reply, settings: TaskSettings, limit: float | None = None) -> str:
    at = f" at {reply.place}" if reply.place else ""
    if reply.stopped_by_obstacle and reply.outcome != "missing":
        return f"Your code could not go on{at}, because {reply.obstacle}."
    match reply.outcome:
        # The line of a timeout differs from run to run, so it is in the traceback alone.
        case "timeout" if reply.endless:
            loop = "in a loop that cannot end: it keeps coming back to exactly the same state"
            return f"Your code was still running, {loop}."
        case "timeout":
            return f"Your code was still running after {limit or settings.timeout:g} s."
        case "stalled":
            return "Your code waited for too long without computing. Remove any sleep or pause."
        case "memory":
            return f"Your code needed over {settings.memory} MiB of memory{at}."
        case "overfull":
            return f"Your code wrote over {MAX_BYTES >> 20} MiB, or {MAX_ENTRIES} files, to disk."
        case "crash":
            return f"Python itself stopped while it ran your code: {reply.message}."
        case "oversized":
            return f"Your answer is too large to read: {reply.message}."
        case "refused":
            return reply.message
        case "missing":
            cause = f" That is because {reply.obstacle}." if reply.stopped_by_obstacle else ""
            return f"Your file {reply.message}{cause}"
    if settings.adapter and "EOFError" in reply.exception:
        return f"Your code read past the end of its input{at}. Check the input format."
    return _exception(reply, at)


def load_failure(reply: Reply, settings: TaskSettings, program: Program) -> str:
    reason = explain(reply, settings, program.load_timeout)
    if reply.outcome == "missing":  # The file did load, and may serve other tasks.
        return program.main + reason.removeprefix("Your file")
    line = f" The line reads: {reply.source_line}" if reply.source_line else ""
    return f"{program.main} could not be loaded. {reason}{line}"


def loading_notes(workarounds: Workarounds, program: Program) -> list[str]:
    """What was skipped or replaced in order to reach the student's functions."""
    notes = [
        f'The package "{name}" is not available for grading. What it would show was left out.'
        for name in sorted(workarounds.stand_ins)
    ]
    notes += [
        f'The import of "{x}" was refused: the assignment does not allow it.'
        for x in sorted(workarounds.refused_imports)
    ]
    if names := ", ".join(f"np.{name}" for name in sorted(workarounds.old_numpy_names)):
        notes.append(f"Newer versions of NumPy no longer have {names}. That cost no points here.")
    return notes + _skipped_notes(workarounds.skipped, program.main in program.notebooks)


def _skipped_notes(skipped: dict[str, Reply], runs_as_main: bool) -> list[str]:
    # A NameError after the first failure mostly follows from it.
    failures = [(place, x) for place, x in skipped.items() if "Refused" not in x.exception]
    shown = failures[:1] + [x for x in failures[1:] if "NameError" not in x[1].exception][:3]
    notes = [f"The statement at {place} was skipped: {_reason(reply)}." for place, reply in shown]
    if len(failures) > len(shown):
        notes[-1] += " So were other top-level statements."
    if not runs_as_main and any(not reply.obstacle for _, reply in shown):
        notes[-1] += ' Put code that is not a definition under `if __name__ == "__main__":`.'
    return notes


def _reason(reply: Reply) -> str:
    if reply.outcome in ("timeout", "stalled"):
        return "it ran for too long"
    if reply.outcome != "raised":
        return "it ran out of memory" if reply.outcome == "memory" else "it stopped Python"
    for name, words in (("EOFError", "it asked for input"), ("SystemExit", "it called exit()")):
        if name in reply.exception:
            return words
    raised = f"it raised {reply.exception_name} ({reply.message[:200]})"
    return reply.obstacle if reply.stopped_by_obstacle else raised


def _exception(reply: Reply, at: str) -> str:
    if "SyntaxError" in reply.exception:
        return f"There is a syntax error{at}: {reply.message}."
    if "SystemExit" in reply.exception:
        return f"Your code called exit(){at}. Return the answer instead."
    if "EOFError" in reply.exception:
        return f"Your code asked for input{at}, and there is none. Use the arguments instead."
    name = reply.exception_name or "an exception"
    return f"Your code raised {name}{at}" + (f": {reply.message[:300]}" if reply.message else ".")
