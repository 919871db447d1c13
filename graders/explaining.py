"""What to tell a student whose code gave no answer."""

from graders.course.settings import TaskSettings
from graders.running.replies import Reply


def explain(reply: Reply, settings: TaskSettings, limit: float | None = None) -> str:
    at = f" at {reply.place}" if reply.place else ""
    match reply.outcome:
        case "timeout":
            # The line differs from run to run, so it is in the traceback alone.
            spent = f"Your code was still running after {limit or settings.timeout:g} s."
            return f"{spent} Look for a loop that does not end."
        case "stalled":
            return "Your code waited for too long without computing. Remove any sleep or pause."
        case "memory":
            return f"Your code needed over {settings.memory} MiB of memory{at}."
        case "crash":
            return f"Python itself stopped while it ran your code: {reply.message}."
        case "oversized":
            return f"Your answer is too large to read: {reply.message}."
        case "refused":
            return reply.message
        case "missing":
            return f"Your file {reply.message}"
    if settings.adapter and "EOFError" in reply.exception:
        return f"Your code read past the end of its input{at}. Check the input format."
    return _exception(reply, at)


def _exception(reply: Reply, at: str) -> str:
    if "SyntaxError" in reply.exception:
        return f"There is a syntax error{at}: {reply.message}."
    if "SystemExit" in reply.exception:
        return f"Your code called exit(){at}. Return the answer instead."
    if "EOFError" in reply.exception:
        return f"Your code asked for input{at}, and there is none. Use the arguments instead."
    name = reply.exception[0] if reply.exception else "an exception"
    return f"Your code raised {name}{at}" + (f": {reply.message[:300]}" if reply.message else ".")
