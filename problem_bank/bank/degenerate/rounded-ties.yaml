title: Ties that floats break
tags: [feasible, degenerate, dependent-rows]
notes: >-
  Each variable has two ratios that are equal on paper, but differ in floats: once in favour of
  the upper row, and once of the lower. Catches a tie test with no epsilon.
sense: max
c: [1, 1]
A:
  - [1, 0]
  - ["1/10", 0]
  - [0, "1/10"]
  - [0, 1]
relations: ["<=", "<=", "<=", "<="]
b: [3, "3/10", "3/10", 3]
expected:
  status: optimal
  value: 6
  x: [3, 3]
  y: [1, 0, 10, 0]
