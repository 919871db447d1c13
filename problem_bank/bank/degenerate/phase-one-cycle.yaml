title: Cycling in phase 1
tags: [feasible, needs-phase-1, integer-data, cycling]
notes: >-
  With an artificial variable for each row, phase 1 cycles if the largest coefficient enters, and
  ties go to the top row, the lowest index or the largest pivot.
sense: min
c: [1, 1, 1, 1, 1, 1]
A:
  - [1, -32, -4, 36, 4, 0]
  - [1, -24, -1, 6, 0, 4]
  - [1, -24, 7, -66, -4, -4]
relations: ["=", "=", "="]
b: [0, 0, 1]
expected:
  status: optimal
  value: "11/20"
  x: ["1/5", 0, "1/5", 0, "3/20", 0]
  y: ["4/5", "-7/20", "11/20"]
