title: An objective that points at the origin
tags: [exposes, feasible, integer-data]
notes: >-
  Seidel's method must start from the corner of the box that c prefers, and decide unboundedness
  with c.
maximize: -x1 - x2
subject_to:
  - x1 + x2 <= 1
expected:
  status: optimal
  value: 0
  x: [0, 0]
  y: [0]
