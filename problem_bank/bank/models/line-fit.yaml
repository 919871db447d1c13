title: A line through five points, one of them an outlier
tags: [model, feasible, degenerate, dependent-rows, needs-phase-1, integer-data]
notes: >-
  The least total of absolute errors all but ignores the outlier. The line's coefficients are
  free.
sense: min
c: [0, 0, 1, 1, 1, 1, 1]
A:
  - [0, 1, -1, 0, 0, 0, 0]
  - [0, 1, 1, 0, 0, 0, 0]
  - [1, 1, 0, -1, 0, 0, 0]
  - [1, 1, 0, 1, 0, 0, 0]
  - [2, 1, 0, 0, -1, 0, 0]
  - [2, 1, 0, 0, 1, 0, 0]
  - [3, 1, 0, 0, 0, -1, 0]
  - [3, 1, 0, 0, 0, 1, 0]
  - [4, 1, 0, 0, 0, 0, -1]
  - [4, 1, 0, 0, 0, 0, 1]
relations: ["<=", ">=", "<=", ">=", "<=", ">=", "<=", ">=", "<=", ">="]
b: [1, 1, 3, 3, 12, 12, 6, 6, 9, 9]
bounds: [[null, null], [null, null], [0, null], [0, null], [0, null], [0, null], [0, null]]
variables: [a1, b, z1, z2, z3, z4, z5]
row_names: [above_1, below_1, above_2, below_2, above_3, below_3, above_4, below_4, above_5, below_5]
model: line-fit
data:
  points: [0, 1, 2, 3, 4]
  labels: [1, 3, 12, 6, 9]
expected:
  status: optimal
  value: 8
  x: [2, 1, 0, 0, 7, 1, 0]
  y: ["-5/8", "3/8", 0, 0, 0, 1, -1, 0, 0, "1/4"]
