title: A ray that a residue would block
tags: [exposes, unbounded, dependent-rows, needs-phase-1, integer-data]
notes: >-
  Along the ray, a tableau entry is zero on paper but not in floats. Catches comparing with
  exact zero.
maximize: 7 x1 + 5 x2 - 5 x3
subject_to:
  - 10 x1 - 5 x2 + 10 x3 <= 10
  - -2 x1 + x2 - 2 x3 <= -2
  - 7 x1 - x2 - x3 <= 5
expected:
  status: unbounded
  x: ["3/4", 0, "1/4"]
  ray: ["3/16", 1, "5/16"]
