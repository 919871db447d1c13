"""Problems: the bank, and the files that problems and answers are kept in."""

from typing import TYPE_CHECKING

from problem_bank.problem import Problem
from reference.lazy import lazy_names

if TYPE_CHECKING:
    from problem_bank.answer_files import read_answer
    from problem_bank.catalog import load_bank, select
    from problem_bank.problem_files import dump_problem, read_problem
else:
    __getattr__ = lazy_names(
        __name__,
        dump_problem="problem_files",
        load_bank="catalog",
        read_answer="answer_files",
        read_problem="problem_files",
        select="catalog",
    )

__all__ = ["Problem", "dump_problem", "load_bank", "read_answer", "read_problem", "select"]
