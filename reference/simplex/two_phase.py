"""The two-phase simplex method, which proves whichever of the three outcomes holds."""

from reference.answer import Answer
from reference.forms import nonnegative
from reference.lp import LP
from reference.simplex.tableau import Tableau
from reference.steps import Run, Stage


def steps(lp: LP) -> Run[Answer]:
    conversion = nonnegative(lp)
    yield Stage("With x >= 0 as the only bounds", conversion.lp)
    return conversion.back(two_phase(Tableau(conversion.lp)))


def two_phase(tableau: Tableau) -> Answer:
    lp = tableau.lp
    if tableau.phase == 1:
        optimize(tableau)
        if tableau.value < 0:
            return Answer("infeasible", y=tableau.multipliers())
        remove_artificials(tableau)
    unlimited = optimize(tableau)
    x = tableau.point()[: lp.n]
    if unlimited is not None:
        return Answer("unbounded", x=x, ray=tableau.edge(unlimited)[: lp.n])
    y = tuple(lp.sign * entry for entry in tableau.multipliers())
    return Answer("optimal", x=x, y=y, value=lp.objective(x))


def optimize(tableau: Tableau) -> int | None:
    """Pivot until no variable improves the objective, or return one that does without limit.

    The largest coefficient enters. While the objective stalls Bland's rule does, so no cycle forms.
    """
    stalled = False
    while improving := tableau.improving():
        entering = improving[0] if stalled else max(improving, key=tableau.cost)
        if not (ratios := tableau.ratios(entering)):
            return entering
        row = min(ratios, key=lambda row: (ratios[row], tableau.basis[row]))
        stalled = ratios[row] == 0
        tableau.pivot(row, entering)
    return None


def remove_artificials(tableau: Tableau) -> None:
    """Pivot out each artificial left at zero, or drop its row if that depends on the others."""
    for row in reversed(range(len(tableau.basis))):
        if tableau.basis[row] >= tableau.real:
            if usable := [j for j in tableau.nonbasic if tableau.entry(row, j)]:
                tableau.pivot(row, usable[0])
            else:
                tableau.drop(row)
    tableau.end_phase_one()
