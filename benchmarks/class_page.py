"""The reports of a large class: their cost to write, and the class page's speed in Chromium.

The peer of the class page is a plain table with a link in every cell. Needs chromium.
"""

import random
import shutil
import tempfile
from pathlib import Path

from playwright.sync_api import sync_playwright
from timing import cpu_seconds

from graders.results import (
    CaseResult,
    Check,
    ProblemRecord,
    Results,
    SubmissionResult,
    TaskRecord,
    TaskResult,
)
from reports import write_reports

STUDENTS, CASES = 1000, 100
ACTIONS = {
    "sort": "document.getElementById('sort-1').click()",
    "next page": "document.getElementById('forward').click()",
    "search": "{const box = document.getElementById('search'); box.value = '1'; box.oninput()}",
}


def problem(number: int, chance: random.Random) -> ProblemRecord:
    n = 2 + number % 5
    c, *A = [[chance.randint(1, 9) for _ in range(n)] for _ in range(5)]
    lp = {"sense": "max", "c": c, "A": A, "b": [10, 20, 30, 40]}
    return ProblemRecord(f"p{number}", lp, {"status": "optimal"}, tags=[f"topic-{number % 12}"])


def student(number: int, chance: random.Random) -> SubmissionResult:
    """Half the class has full marks, and the others fail three cases in ten."""
    cases = []
    for index in range(CASES):
        case = CaseResult(f"p{index}", "passed", 1, 1, "")
        if number % 2 and chance.random() < 0.3:
            case = CaseResult(f"p{index}", "wrong", 0, 1, "x is not feasible.")
            case.answer, case.vectors = {"x": f"({number}, 1)"}, {"x": [number, 1]}
            case.checks = [Check("row 1", "x1 + x2 <= 1", "x gives 2", False)] * 4
        cases.append(case)
    score = sum(case.score for case in cases)
    task = TaskResult("simplex", score, CASES, None, cases)
    return SubmissionResult(f"s{number}", score, CASES, [task], sources={"s.py": "x = 1\n" * 100})


def browse(index: Path, plain: Path) -> dict[str, float]:
    """CPU seconds of the page's main thread, layout included."""
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=shutil.which("chromium"), args=["--disable-background-networking"]
        )
        page = browser.new_page(offline=True)
        page.goto(index.as_uri())
        session = page.context.new_cdp_session(page)
        session.send("Performance.enable", {"timeDomain": "threadTicks"})

        def spent() -> float:
            page.evaluate("new Promise(done => requestAnimationFrame(() => setTimeout(done)))")
            metrics = session.send("Performance.getMetrics")["metrics"]
            return next(each["value"] for each in metrics if each["name"] == "TaskDuration")

        # Loading a page starts the count again.
        page.reload()
        times = {"open": spent()}
        for name, action in ACTIONS.items():
            before = spent()
            page.evaluate(action)
            times[name] = spent() - before
        page.goto(plain.as_uri(), timeout=120_000)
        return times | {"plain": spent()}


def main() -> None:
    chance = random.Random(1)
    problems = [problem(number, chance) for number in range(CASES)]
    task = TaskRecord("simplex", "solve", "solve(c, A, b)", CASES, {}, 1, 1e-6, problems)
    results = Results(1, [student(number, chance) for number in range(STUDENTS)], "Large", [task])
    with tempfile.TemporaryDirectory() as folder:
        out = Path(folder)
        seconds = cpu_seconds(lambda: write_reports(results, out))
        print(f"every file: {1000 * seconds / STUDENTS:.1f} ms a student")
        print(f"index.html: {(out / 'index.html').stat().st_size / 1e6:.2f} MB")
        row = "<tr>" + '<td><a href="review/s.html#case">+</a>' * CASES
        (out / "plain.html").write_text(f"<table>{row * STUDENTS}</table>", encoding="utf-8")
        times = browse(out / "index.html", out / "plain.html")
    plain = times.pop("plain")
    for name, seconds in times.items():
        print(f"{name}: {1000 * seconds:.0f} ms, {seconds / plain:.3f} of opening the plain table")


if __name__ == "__main__":
    main()
