"""The table of task kinds. Each is imported when first used. See docs/architecture.md."""

from importlib import import_module

from graders.kinds.arguments import Array, Callback
from graders.kinds.base import Case, Finding, Kind, all_hold
from problem_bank.returned import Malformed, Returned
from reference.errors import InputError, suggest

__all__ = ["Array", "Callback", "Case", "Finding", "Kind", "Malformed", "Returned", "all_hold"]

KINDS = {
    "solve": "solve:Solve",
    "written": "solve:Written",
    "pivot": "simplex:OnePivot",
    "pivot-sequence": "simplex:PivotSequence",
    "phase-one": "simplex:PhaseOne",
    "vertex-test": "vertices:VertexTest",
    "to-vertex": "vertices:ToVertex",
    "feasibility": "theory:Feasibility",
    "equations": "theory:Equations",
    "eliminate": "theory:Eliminate",
    "convert": "theory:Convert",
    "dual": "theory:Dual",
    "checker": "checker:CertificateChecker",
    "ellipsoid-update": "ellipsoid:EllipsoidUpdate",
    "oracle": "ellipsoid:SeparationOracle",
    "ellipsoid": "ellipsoid:EllipsoidSearch",
    "path-oracle": "path_oracle:PathOracle",
    "tightening": "reductions:Tightening",
    "bisection": "reductions:Bisection",
    "seidel-step": "seidel:SeidelStep",
    "interior-iterates": "interior:InteriorIterates",
    "model": "modelling:BuildModel",
    "max-flow": "modelling:MaxFlow",
    "rounding": "modelling:RoundCover",
    "integer": "modelling:Integer",
    "integrality-ratio": "integrality:IntegralityRatio",
}


def find_kind(name: str) -> type[Kind]:
    if (word := "-".join(name.lower().replace("_", " ").split())) not in KINDS:
        raise InputError(f'unknown kind "{name}". {suggest(word, KINDS)}')
    module, _, title = KINDS[word].partition(":")
    kind: type[Kind] = getattr(import_module(f"graders.kinds.{module}"), title)
    return kind
