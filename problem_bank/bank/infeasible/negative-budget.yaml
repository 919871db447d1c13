title: A sum of nonnegatives below zero
tags: [infeasible, needs-phase-1, integer-data]
notes: >-
  One row and the signs of the variables conflict, so the Farkas vector has a single entry.
maximize: x1 + 2 x2
subject_to:
  - x1 + x2 <= -1
expected:
  status: infeasible
  y: [1]
