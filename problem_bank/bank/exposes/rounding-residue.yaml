title: An equation that cancels only on paper
tags: [exposes, feasible, degenerate, dependent-rows, needs-phase-1, integer-data]
notes: >-
  The first two rows are one equation. In floats their sum leaves a residue near 1e-16, which
  must not become a pivot.
maximize: -5 x1 + 2 x2 + 2 x3
subject_to:
  - 21 x1 - 21 x2 - 9 x3 <= -9
  - -7 x1 + 7 x2 + 3 x3 <= 3
  - x1 + 3 x2 - 3 x3 <= 1
expected:
  status: optimal
  value: 2
  x: [0, 0, 1]
  y: [0, "2/3", 0]
