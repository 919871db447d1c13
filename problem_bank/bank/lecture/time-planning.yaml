title: Planning a week for the most P
tags: [lecture, model, feasible, dependent-rows, needs-phase-1, integer-data]
notes: >-
  Two variables and rows of both directions, small enough to draw. The optimum is P = 26, E = 56.
maximize: P
subject_to:
  - E >= 56
  - P + E >= 70
  - P + E <= 108
  - 5 P + E <= 186
expected:
  status: optimal
  value: 26
  x: [26, 56]
  y: ["-1/5", 0, 0, "1/5"]
