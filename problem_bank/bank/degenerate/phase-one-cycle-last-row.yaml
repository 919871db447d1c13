title: Cycling in phase 1 when the last row leaves
tags: [feasible, needs-phase-1, integer-data, cycling]
notes: >-
  With an artificial variable for each row, phase 1 cycles if ties go to the bottom row or the
  largest index.
sense: min
c: [1, 1, 1, 1, 1, 1]
A:
  - [4, 6, -24, 0, 1, -1]
  - [0, 36, -32, 4, 1, -4]
  - [-4, -66, -24, -4, 1, 7]
relations: ["=", "=", "="]
b: [0, 0, 1]
expected:
  status: optimal
  value: "11/20"
  x: [0, 0, 0, "3/20", "1/5", "1/5"]
  y: ["-7/20", "4/5", "11/20"]
