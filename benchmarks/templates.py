"""How the templates treat faulty and right solvers, seed by seed.

python benchmarks/templates.py [SEEDS [TEMPLATE...]]
"""

import sys
from collections import Counter
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1]))

from graders.feedback.mistakes.known import MISTAKES
from tests.support.solvers import FILES, first_failure, right_solvers, slips, template_tasks


def measure(template: str, seeds: range) -> bool:
    """Prints the counts, and whatever was marked wrongly. True if nothing was."""
    listed = {name: x.source() for name, x in MISTAKES.items() if x.template == template}
    groups = {
        "listed mistakes": listed,
        "unlisted slips": slips() if template == "simplex" else {},
        "right solvers": right_solvers(template),
    }
    failed, in_public, wrong = Counter[str](), Counter[str](), Counter[str]()
    for seed in seeds:
        tasks = template_tasks(template, seed)
        for group, sources in groups.items():
            for name, source in sources.items():
                case = first_failure(source, tasks)
                failed[group] += case is not None
                in_public[group] += case is not None and not case.hidden
                if (case is not None) == (group == "right solvers"):
                    wrong[f"{name} fails {case.problem.id}" if case else f"{name} passes"] += 1
    for group, sources in groups.items():
        if sources:
            print(
                f"{template}, {len(sources)} {group}: {failed[group]} of "
                f"{len(sources) * len(seeds)} runs lose points, {in_public[group]} in public"
            )
    for text, count in wrong.items():
        print(f"  {text} on {count} seeds")
    return not wrong


if __name__ == "__main__":
    seeds = range(int(sys.argv[1]) if sys.argv[1:] else 20)
    results = [measure(template, seeds) for template in sys.argv[2:] or FILES]
    sys.exit(not all(results))
