title: Three jobs for two workers
tags: [infeasible, dependent-rows, needs-phase-1, integer-data]
notes: >-
  Hall's condition fails, and the Farkas vector names the jobs that crowd too few workers.
minimize: a1 + a2 + b2 + b3
subject_to:
  - a1 >= 1
  - a2 + b2 >= 1
  - b3 >= 1
  - a1 + a2 <= 1
  - b2 + b3 <= 1
expected:
  status: infeasible
  y: [-1, -1, -1, 1, 1]
