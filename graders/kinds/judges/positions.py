"""Reading a list of positions, such as those of rows or edges."""

from problem_bank.returned import Malformed, Returned, display


def read_positions(answer: Returned, name: str, count: int, what: str) -> list[int]:
    """Whole numbers from 0 to count - 1. A mask of True and False is not taken for 1 and 0."""
    given = answer.fields.get(name)
    if isinstance(given, list) and not any(isinstance(k, list | bool) for k in given):
        numbers = answer.vector(name)
        if all(k.denominator == 1 and 0 <= k < count for k in numbers):
            return list(map(int, numbers))
    raise Malformed(
        f"{name} is {display(given)}, but needs to be a list of {what}, each from 0 to {count - 1}."
    )
