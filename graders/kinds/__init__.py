"""The table of task kinds. Each is imported when first used. docs/kinds.md says how to add one."""

from importlib import import_module

from graders.kinds.base import Array, Callback, Case, Finding, Kind, all_hold
from problem_bank.returned import Malformed, Returned
from reference.errors import InputError, suggest

__all__ = ["Array", "Callback", "Case", "Finding", "Kind", "Malformed", "Returned", "all_hold"]

KINDS = {
    "solve": "solve:Solve",
    "written": "solve:Written",
    "pivot": "simplex.pivot:Pivot",
    "pivot-sequence": "simplex.pivot_sequence:PivotSequence",
    "phase-one": "simplex.phase_one:PhaseOne",
    "vertex-test": "simplex.vertex_test:VertexTest",
    "to-vertex": "simplex.to_vertex:ToVertex",
    "feasibility": "theory.feasibility:Feasibility",
    "equations": "theory.equations:Equations",
    "eliminate": "theory.eliminate:Eliminate",
    "convert": "theory.convert:Convert",
    "dual": "theory.dual:Dual",
    "checker": "theory.checker:CertificateChecker",
    "ellipsoid-update": "ellipsoid.update:EllipsoidUpdate",
    "oracle": "ellipsoid.oracle:Oracle",
    "ellipsoid": "ellipsoid.search:EllipsoidSearch",
    "model": "modelling.model:Model",
    "max-flow": "modelling.max_flow:MaxFlow",
    "rounding": "modelling.rounding:Rounding",
    "integer": "modelling.integer:Integer",
}


def find_kind(name: str) -> type[Kind]:
    if (word := "-".join(name.lower().replace("_", " ").split())) not in KINDS:
        raise InputError(f'unknown kind "{name}". {suggest(word, KINDS)}')
    module, _, title = KINDS[word].partition(":")
    kind: type[Kind] = getattr(import_module(f"graders.kinds.{module}"), title)
    return kind
