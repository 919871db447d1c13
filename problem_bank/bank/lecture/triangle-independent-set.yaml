title: Independent set on a triangle, relaxed
tags: [lecture, model, feasible, integer-data]
notes: >-
  The relaxation reaches 3/2 with every variable at 1/2, while the best independent set has one
  vertex.
maximize: x1 + x2 + x3
subject_to:
  - x1 + x2 <= 1
  - x2 + x3 <= 1
  - x1 + x3 <= 1
bounds: [[0, 1], [0, 1], [0, 1]]
integer: all
expected:
  status: optimal
  value: "3/2"
  x: ["1/2", "1/2", "1/2"]
  y: ["1/2", "1/2", "1/2"]
