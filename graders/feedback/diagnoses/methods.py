"""Which method a task asks for, so that the advice can speak of that method alone."""

from typing import Literal

from graders.kinds.settings import TaskSettings

Method = Literal["simplex", "interior", "seidel", "other", "unknown"]
_WORDS: dict[str, Method] = {
    "simplex": "simplex",
    "interior": "interior",
    "barrier": "interior",
    "path following": "interior",
    "seidel": "seidel",
}


def method_of(settings: TaskSettings) -> Method:
    """From the task's `method`, or without one from its id."""
    text = (settings.method or settings.id).lower().replace("-", " ").replace("_", " ")
    named = {method for word, method in _WORDS.items() if word in text}
    # The dual simplex method has another ratio test, and no phase 1 with artificial variables.
    if len(named) > 1 or "dual simplex" in text:
        return "unknown"
    return next(iter(named), "other" if settings.method else "unknown")
