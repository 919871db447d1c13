title: Cycling in phase 1 under half of Bland's rule
tags: [feasible, needs-phase-1, integer-data, cycling]
notes: >-
  With an artificial variable for each row, phase 1 cycles if the lowest index enters, but ties go
  to the top row.
sense: min
c: [1, 1, 1, 1, 1, 1, 1, 1, 1]
A:
  - [8, 11, 3, 2, -7, 1, 0, 0, 0]
  - [2, -5, -4, 5, 1, 0, 1, 0, 0]
  - [6, -1, 8, -25, -14, 0, 0, 1, 0]
  - [-2, 9, 4, -7, -4, 0, 0, 0, 1]
  - [-28, -14, -3, 22, 21, -1, -1, -1, -1]
relations: ["=", "=", "=", "=", "="]
b: [0, 0, 0, 0, 1]
expected:
  status: optimal
  value: "571/321"
  x: [0, 0, "19/107", "16/321", "29/321", 0, "119/321", "350/321", 0]
  y: ["134/107", "892/321", "892/321", "-685/321", "571/321"]
