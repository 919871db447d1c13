title: Beale's cycling example
tags: [classic, feasible, cycling]
notes: >-
  Cycles under the largest-coefficient rule when leaving ties go to the lowest index or the top
  row.
sense: max
c: ["3/4", -150, "1/50", -6]
A:
  - ["1/4", -60, "-1/25", 9]
  - ["1/2", -90, "-1/50", 3]
  - [0, 0, 1, 0]
relations: ["<=", "<=", "<="]
b: [0, 0, 1]
expected:
  status: optimal
  value: "1/20"
  x: ["1/25", 0, 1, 0]
  y: [0, "3/2", "1/20"]
