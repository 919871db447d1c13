title: One equation in six variables
tags: [exposes, feasible, degenerate, dependent-rows, needs-phase-1, integer-data]
notes: >-
  Phase 1 ends with its extra variable basic at zero, in a tableau far wider than it is tall.
  Catches taking m for n when that variable is pivoted out.
maximize: x1 + 4 x2 + 2 x3 + 5 x4 + 3 x5 + 7 x6
subject_to:
  - 2 x1 + 3 x2 + x3 + 4 x4 + 2 x5 + 3 x6 <= 5
  - 2 x1 + 3 x2 + x3 + 4 x4 + 2 x5 + 3 x6 >= 5
expected:
  status: optimal
  value: "35/3"
  x: [0, 0, 0, 0, 0, "5/3"]
  y: ["7/3", 0]
