title: Planning a week for the most 2P + E
tags: [lecture, model, feasible, dependent-rows, needs-phase-1, integer-data]
notes: >-
  The region of time-planning with another objective. The optimum is fractional although the data
  are whole.
maximize: 2 P + E
subject_to:
  - E >= 56
  - P + E >= 70
  - P + E <= 108
  - 5 P + E <= 186
expected:
  status: optimal
  value: "255/2"
  x: ["39/2", "177/2"]
  y: [0, 0, "3/4", "1/4"]
