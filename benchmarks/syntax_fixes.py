"""How often a random slip that stops a right solution from compiling is undone.

python benchmarks/syntax_fixes.py [SLIPS_OF_EACH_SORT [SEED]]
"""

import ast
import random
import string
import sys
import time
import warnings
from collections import Counter
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1]))

from graders.feedback.fixes.syntax_errors.search import mended_sources

SOLUTIONS = sorted((Path(__file__).parent / "solutions").glob("*/*.py"))


def deletion(source: str, rng: random.Random) -> str:
    k = rng.choice([k for k, x in enumerate(source) if x != "\n"])
    return source[:k] + source[k + 1 :]


def insertion(source: str, rng: random.Random) -> str:
    k = rng.randrange(len(source))
    character = rng.choice(string.ascii_lowercase + string.digits + string.punctuation + " ")
    return source[:k] + character + source[k:]


def indentation(source: str, rng: random.Random) -> str:
    lines = source.split("\n")
    k = rng.choice([k for k, line in enumerate(lines) if line.strip()])
    code = lines[k].lstrip()
    width = len(lines[k]) - len(code) + rng.choice([-4, -2, -1, 1, 2, 4])
    lines[k] = " " * width + code
    return "\n".join(lines)


def compiles(source: str) -> bool:
    try:
        compile(source, "<slip>", "exec")
    except SyntaxError:
        return False
    return True


def measure(slip, count: int, rng: random.Random) -> None:
    counts, slowest = Counter[str](), 0.0
    while counts["slips"] < count:
        source = rng.choice(SOLUTIONS).read_text(encoding="utf-8")
        if compiles(broken := slip(source, rng)):
            continue
        start = time.process_time()
        versions = mended_sources(broken)
        slowest = max(slowest, time.process_time() - start)
        original = ast.dump(ast.parse(source))
        same = [ast.dump(ast.parse(version)) == original for version in versions]
        counts["slips"] += 1
        counts["first is the original"] += any(same[:1])
        counts["any is the original"] += any(same)
        counts["only others"] += bool(same) and not any(same)
        counts["nothing offered"] += not same
    figures = ", ".join(f"{name} {number}" for name, number in counts.items())
    print(f"{slip.__name__}: {figures}; slowest {slowest:.3f} CPU seconds")


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    count = int(sys.argv[1]) if len(sys.argv) > 1 else 200
    rng = random.Random(int(sys.argv[2]) if len(sys.argv) > 2 else 0)
    for slip in (deletion, insertion, indentation):
        measure(slip, count, rng)
