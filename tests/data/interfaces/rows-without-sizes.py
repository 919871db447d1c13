import sys

import simplex


def main():
    c, *rows = [[float(v) for v in line.split()] for line in sys.stdin if line.strip()]
    print("read", len(rows), "rows", file=sys.stderr)
    result = simplex.solve(c, [row[:-1] for row in rows], [row[-1] for row in rows])
    print(result["status"])
    if result["status"] == "optimal":
        print(f"{result['value']:.7g}")
        print(*(f"{v:.7g}" for v in result["x"]))
    return 0


if __name__ == "__main__":
    sys.exit(main())
