title: Ties that floats break
tags: [feasible, degenerate, dependent-rows]
notes: >-
  Each variable's ratios are equal on paper, but differ in floats. The first ratio of x1 comes out
  largest, and that of x2 smallest. Catches a tie test with no epsilon.
sense: max
c: [1, 1]
A:
  - [1, 0]
  - ["1/10", 0]
  - ["1/5", 0]
  - ["2/5", 0]
  - [0, "1/10"]
  - [0, 1]
  - [0, 2]
relations: ["<=", "<=", "<=", "<=", "<=", "<=", "<="]
b: [3, "3/10", "3/5", "6/5", "3/10", 3, 6]
expected:
  status: optimal
  value: 6
  x: [3, 3]
  y: [1, 0, 0, 0, 10, 0, 0]
