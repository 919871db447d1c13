title: Marshall and Suurballe's three columns
tags: [classic, feasible, dependent-rows, cycling]
notes: >-
  Three variables are enough for the largest-coefficient rule to cycle, with leaving ties to the
  lowest index or the top row.
sense: max
c: ["2/5", "2/5", "-9/5"]
A:
  - ["3/5", "-32/5", "24/5"]
  - ["1/5", "-9/5", "3/5"]
  - ["2/5", "-8/5", "1/5"]
  - [0, 1, 0]
relations: ["<=", "<=", "<=", "<="]
b: [0, 0, 0, 1]
expected:
  status: optimal
  value: 2
  x: [4, 1, 0]
  y: [0, 0, 1, 2]
