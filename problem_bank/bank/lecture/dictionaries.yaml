title: A first run of the simplex method
tags: [lecture, feasible, dependent-rows, integer-data]
notes: >-
  The slack basis is feasible and the first entering variable is a tie. Either choice ends at (3,
  2).
maximize: x1 + x2
subject_to:
  - -x1 + x2 <= 1
  - x1 <= 3
  - x2 <= 2
expected:
  status: optimal
  value: 5
  x: [3, 2]
  y: [0, 1, 1]
