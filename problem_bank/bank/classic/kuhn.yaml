title: Kuhn's cycling example
tags: [classic, feasible, several-optima, cycling]
notes: >-
  Cycles under the largest-coefficient rule when leaving ties go to the top row or the largest
  pivot.
sense: max
c: [2, 3, -1, -12]
A:
  - [-2, -9, 1, 9]
  - ["1/3", 1, "-1/3", -2]
  - [2, 3, -1, -12]
relations: ["<=", "<=", "<="]
b: [0, 0, 2]
expected:
  status: optimal
  value: 2
  x: [2, 0, 2, 0]
  y: [0, 0, 1]
