# ruff: noqa: PTH123, SIM115
import argparse

import numpy as np
from simplex import solve

parser = argparse.ArgumentParser()
parser.add_argument("input")
parser.add_argument("output")
parser.add_argument("--rule", choices=["bland", "largest"], required=True)
args = parser.parse_args()
lines = open(args.input).read().splitlines()
table = np.loadtxt(lines[2:], ndmin=2)
result = solve(np.loadtxt(lines[1:2], ndmin=1), table[:, :-1], table[:, -1])
out = open(args.output, "w")
print(result["status"], file=out)
if result["status"] == "optimal":
    print(result["value"], *result["x"], sep="\n", file=out)
