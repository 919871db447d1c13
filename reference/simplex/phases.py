"""The two phases of the simplex method, for both the tableau and the revised method."""

from dataclasses import dataclass

from reference.answer import Answer
from reference.forms import Conversion
from reference.simplex import records
from reference.simplex.basis import Basis
from reference.simplex.choosing import Chooser
from reference.steps import Run, Stage


@dataclass(frozen=True)
class Simplex:
    """One run on `tableau`. Without `detail`, no record is made of a basis or a pivot."""

    tableau: Basis
    chooser: Chooser
    conversion: Conversion
    detail: bool = True

    def two_phases(self) -> Run[Answer]:
        """The answer to the tableau's LP."""
        tableau, lp = self.tableau, self.tableau.lp
        if not (yield from self.phase_one()):
            return Answer("infeasible", y=tableau.multipliers())
        yield Stage("Phase 2" if tableau.artificial_rows else "The slack basis is feasible")
        unlimited = yield from self.optimize()
        x = tableau.point()[: lp.n]
        if unlimited is not None:
            return Answer("unbounded", x=x, ray=tableau.edge(unlimited)[: lp.n])
        y = tuple(lp.sign * entry for entry in tableau.multipliers())
        return Answer("optimal", x=x, y=y, value=lp.objective(x))

    def phase_one(self) -> Run[bool]:
        """Reach a feasible basis. If there is none, the multipliers are a Farkas vector."""
        if self.tableau.phase == 1:
            yield Stage("Phase 1: minimise w, the sum of the artificial variables")
            yield from self.optimize()
            if self.tableau.value < 0:
                return False
            yield from self.remove_artificials()
        return True

    def optimize(self) -> Run[int | None]:
        """Pivot until no variable improves the objective, or return one that does without limit."""
        tableau = self.tableau
        while True:
            if self.detail:
                yield records.snapshot(tableau, self.conversion)
            if (choice := self.chooser.choose(tableau)) is None:
                yield records.Optimum(tableau.phase, records.objective(tableau))
                return None
            entering, row = choice
            if self.detail:
                yield records.move(tableau, self.conversion, entering, row)
            if row is None:
                return entering
            tableau.pivot(row, entering)

    def remove_artificials(self) -> Run[None]:
        """Pivot out each artificial left at zero, or drop its row if that depends on the others."""
        tableau = self.tableau
        for row, variable in reversed(list(enumerate(tableau.basis))):
            if variable < tableau.real:
                continue
            name = tableau.names[variable]
            entering = next((j for j in tableau.nonbasic if tableau.entry(row, j)), None)
            if entering is not None:
                yield records.ArtificialOut(name, tableau.names[entering])
                tableau.pivot(row, entering)
            else:
                yield records.RowDropped(name, tableau.artificial_rows[variable - tableau.real])
                tableau.drop(row)
        tableau.end_phase_one()
