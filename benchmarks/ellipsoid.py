"""The ellipsoid method's time on general LPs, and its ratio to the exact simplex method's."""

import random
from functools import partial
from statistics import median

from timing import cpu_seconds

from reference import LP, solve

BOUNDS = [(0, None), (0, None), (None, None), (-1, 4), (None, 3)]


def general_lp(size: int, rng: random.Random) -> LP:
    def entries() -> list[int]:
        return [rng.randint(-9, 9) for _ in range(size)]

    return LP(
        sense=rng.choice(["max", "min"]),
        c=entries(),
        A=[entries() for _ in range(size)],
        relations=rng.choices(["<=", "<=", ">=", "="], k=size),
        b=entries(),
        bounds=rng.choices(BOUNDS, k=size),
    )


def main() -> None:
    rng = random.Random(0)
    for size, count in ((3, 50), (4, 30), (6, 10), (10, 3)):
        lps = [general_lp(size, rng) for _ in range(count)]
        times = [cpu_seconds(partial(solve, lp, "ellipsoid")) for lp in lps]
        peer = cpu_seconds(partial(list, (solve(lp, "simplex") for lp in lps)))
        print(
            f"{count} LPs of {size}x{size}: median {median(times):.3f} s, "
            f"worst {max(times):.3f} s, {sum(times) / max(peer, 1e-3):.0f} times the simplex method"
        )


if __name__ == "__main__":
    main()
