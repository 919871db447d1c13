title: Coefficients from 1 to ten million
tags: [tricky, exposes, feasible, needs-phase-1, integer-data]
notes: >-
  Badly scaled rows over free variables. Catches fixed tolerances and a big M that is too small.
sense: min
c: [1, 1, 1]
A:
  - [0, -1000000, -1010000]
  - [1, 0, 0]
  - [-1000, 0, -1000]
relations: ["<=", "=", "="]
b: [-10000000, 5, -10000]
bounds: [[null, null], [null, null], [null, null]]
expected:
  status: optimal
  value: "299/20"
  x: [5, "99/20", 5]
  y: ["-1/1000000", "101/100", "1/100000"]
