title: Pairs of equal columns
tags: [tricky, feasible, several-optima]
notes: >-
  Equal columns both look basic in the final tableau. Catches reading x by searching for unit
  columns.
sense: max
c: [1, 1, 1, 1, 1, 1]
A:
  - [1, 1, 0, 0, 0, 0]
  - [0, 0, 1, 1, 0, 0]
  - [0, 0, 0, 0, 1, 1]
relations: ["<=", "<=", "<="]
b: ["8526576100639693/50000000000000", "4587635146808729/20000000000000", "2737242837610663/10000000000000"]
expected:
  status: optimal
  value: "67363756311429661/100000000000000"
  x: ["8526576100639693/50000000000000", 0, "4587635146808729/20000000000000", 0, "2737242837610663/10000000000000", 0]
  y: [1, 1, 1]
