title: A row whose price is in the millions
tags: [exposes, feasible, needs-phase-1, integer-data]
notes: >-
  Breaking the last row saves over four million a unit, so a big M of a million is too small.
maximize: -4 x1
subject_to:
  - -x1 + 1024 x2 <= 0
  - -x2 + 1024 x3 <= 0
  - x3 >= 2
expected:
  status: optimal
  value: -8388608
  x: [2097152, 2048, 2]
  y: [4, 4096, -4194304]
