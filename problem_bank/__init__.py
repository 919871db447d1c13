"""Problems: the bank, and the files that problems and answers are kept in.

>>> from problem_bank import select
>>> [diet] = select(["diet"])
>>> print(diet.lp.variables, diet.answer.value)
('rice', 'corn', 'wheat') 32
"""

from problem_bank.answers import read_answer
from problem_bank.catalog import load_bank, select
from problem_bank.problem import Problem
from problem_bank.problem_files import dump_problem, read_problem

__all__ = ["Problem", "dump_problem", "load_bank", "read_answer", "read_problem", "select"]
