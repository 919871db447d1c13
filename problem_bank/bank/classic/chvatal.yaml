title: Chvatal's cycling example
tags: [classic, feasible, cycling]
notes: >-
  Cycles under the largest-coefficient rule whether leaving ties go to the lowest index, the top
  row or the largest pivot.
sense: max
c: [10, -57, -9, -24]
A:
  - ["1/2", "-11/2", "-5/2", 9]
  - ["1/2", "-3/2", "-1/2", 1]
  - [1, 0, 0, 0]
relations: ["<=", "<=", "<="]
b: [0, 0, 1]
expected:
  status: optimal
  value: 1
  x: [1, 0, 1, 0]
  y: [0, 18, 1]
