title: Beale's example with smaller numbers
tags: [classic, feasible, cycling]
notes: >-
  Cycles under the largest-coefficient rule after six pivots, with numbers that suit a blackboard.
sense: max
c: ["3/4", -20, "1/2", -6]
A:
  - ["1/4", -8, -1, 9]
  - ["1/2", -12, "-1/2", 3]
  - [0, 0, 1, 0]
relations: ["<=", "<=", "<="]
b: [0, 0, 1]
expected:
  status: optimal
  value: "5/4"
  x: [1, 0, 1, 0]
  y: [0, "3/2", "5/4"]
