"""Using the parts of Python and NumPy that most solvers use, before a student is waiting.

A forked worker shares its memory with the fork server, and copies each page when it first writes
to it. That would be a quarter of the time of a submission with 20 cases.
"""

import pickle
from pathlib import Path

from . import calling
from .compiling import CompiledFile
from .process_settings import Settings
from .wire import ARRAY, CallRequest

_SAMPLE = b"""
import numpy as np

class Table:
    def __init__(self, A):
        self.rows = np.column_stack([A, np.eye(len(A)), np.ones(len(A))])

def sample(A):
    rows = Table(A).rows
    while len(found := np.flatnonzero(rows[:, 0] > 1e-9)) and (rows < 9).any():
        rows -= np.outer(rows[:, 0], rows[found.min()] / abs(rows).max()) * 2
    return {"x": np.append(np.zeros(1), [k for k in rows @ rows[rows[:, 0].argmin()]])}
"""


def run() -> None:
    names: dict[str, object] = {}
    for statement in CompiledFile(Path("sample.py"), _SAMPLE).statements:
        exec(statement.code, names)
    arguments = {"A": {ARRAY: ([[1.0]], (1, 1), "float64")}}
    sent = CallRequest(arguments, "sample(A)", ["x"], [], [], False, 1, 0)
    request = CallRequest(*pickle.loads(pickle.dumps(tuple(sent))))
    calling.seed(request.seed)
    result = eval(request.call, names | calling.unpack(request.arguments, print))
    calling.extract(result, request).to_json()
    Settings(set()).restore()
