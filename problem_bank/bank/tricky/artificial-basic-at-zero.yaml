title: An artificial variable left at zero
tags: [tricky, exposes, feasible, degenerate, one-point, dependent-rows, needs-phase-1]
notes: >-
  The equations are degenerate, so phase 1 can end with an artificial variable in the basis. It
  must stay at zero in phase 2.
sense: min
c: [0, 1, 1, 0, 0]
A:
  - [1, 1, 0, 0, 0]
  - [0, 0, 1, 1, 0]
  - [1, 0, 1, 0, 0]
  - [0, 1, 0, 1, 1]
  - [0, 0, 0, 0, 1]
relations: ["=", "=", "=", "=", "="]
b: ["1/2", "1/2", 1, 1, 1]
expected:
  status: optimal
  value: "1/2"
  x: ["1/2", 0, "1/2", 0, 1]
  y: [0, 1, 0, -1, 1]
