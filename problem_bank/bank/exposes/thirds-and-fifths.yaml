title: Thirds and fifths
tags: [exposes, feasible, several-optima]
notes: >-
  No float holds these entries, and the objective is parallel to a row, so a reduced cost is zero
  only up to noise.
maximize: 1/3 x1 + 1/5 x2
subject_to:
  - 5/3 x1 + x2 <= 7/3
  - 1/5 x1 + 2/3 x2 <= 1
expected:
  status: optimal
  value: "7/15"
  x: ["7/5", 0]
  y: ["1/5", 0]
