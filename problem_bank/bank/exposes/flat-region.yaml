title: A region without volume
tags: [exposes, feasible, needs-phase-1, integer-data]
notes: >-
  No centre of an ellipsoid lands on the equation unless the region is first inflated.
maximize: x1 + 2 x2
subject_to:
  - 2 x1 + 3 x2 = 7
  - x2 <= 2
expected:
  status: optimal
  value: "9/2"
  x: ["1/2", 2]
  y: ["1/2", "1/2"]
