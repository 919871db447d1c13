from sys import stdin

from simplex import solve

n, m = map(int, stdin.readline().split())
A = [list(map(int, stdin.readline().split())) for _ in range(n)]
b = list(map(int, stdin.readline().split()))
c = list(map(int, stdin.readline().split()))
answer = solve(c, A, b)
if answer["status"] == "infeasible":
    print("No solution")
elif answer["status"] == "unbounded":
    print("Infinity")
else:
    print("Bounded solution")
    print(" ".join(f"{v:.3f}" for v in answer["x"]))
