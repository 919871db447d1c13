title: Three rows that conflict only together
tags: [infeasible, dependent-rows, needs-phase-1, integer-data]
notes: >-
  Any two rows can be met, so the certificate must combine all three.
maximize: x1 + x2
subject_to:
  - x1 - x2 >= 1
  - x2 >= 2
  - x1 + x2 <= 4
expected:
  status: infeasible
  y: ["-1/2", -1, "1/2"]
