# ruff: noqa: SIM115
import fileinput
import sys

_, basic, nonbasic, b, *A, z = [[float(v) for v in line.split()] for line in fileinput.input()]
improving = [k for k in range(len(nonbasic)) if z[k + 1] > 1e-9]
if not improving:
    print("OPTIMAL")
    sys.exit(0)
k = min(improving, key=lambda k: nonbasic[k])
ratios = [(round(b[i] / -row[k], 9), basic[i]) for i, row in enumerate(A) if row[k] < -1e-9]
if not ratios:
    print("UNBOUNDED")
    sys.exit(0)
step, leaving = min(ratios)
print(int(nonbasic[k]), int(leaving), f"{z[0] + step * z[k + 1]:.4f}", sep="\n")
