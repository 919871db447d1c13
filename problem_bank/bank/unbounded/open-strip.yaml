title: A strip along the diagonal
tags: [unbounded, dependent-rows, integer-data]
notes: >-
  Each axis is blocked, so the ray appears only after a pivot and moves both variables.
maximize: x1 + x2
subject_to:
  - x1 - x2 <= 1
  - -x1 + x2 <= 2
expected:
  status: unbounded
  x: [1, 0]
  ray: [1, 1]
