title: The smallest LP that needs phase 1
tags: [exposes, feasible, needs-phase-1, integer-data]
notes: >-
  A negative b does not mean infeasible. Also catches an artificial variable that re-enters in
  phase 2.
maximize: -x
subject_to:
  - -x <= -1
expected:
  status: optimal
  value: -1
  x: [1]
  y: [1]
