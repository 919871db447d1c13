title: Three jobs that each wait for another
tags: [infeasible, dependent-rows, needs-phase-1, integer-data]
notes: >-
  Rows of differences contradict one another just when they form a cycle of positive length.
minimize: t1 + t2 + t3
subject_to:
  - t2 - t1 >= 2
  - t3 - t2 >= 3
  - t1 - t3 >= -4
expected:
  status: infeasible
  y: [-1, -1, -1]
