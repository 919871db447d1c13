title: Two guilty rows among five
tags: [infeasible, dependent-rows, needs-phase-1, integer-data]
notes: >-
  Most rows are innocent and get no weight in the certificate.
maximize: x1 + x2 + x3
subject_to:
  - x1 + x3 <= 9
  - 2 x1 + 4 x2 + 2 x3 <= 6
  - x2 - x3 <= 2
  - x1 + x2 + x3 >= 4
  - x1 - x2 <= 5
expected:
  status: infeasible
  y: [0, "1/2", 0, -1, 0]
