title: A way out through a nonpositive variable
tags: [unbounded, integer-data]
notes: >-
  The ray has a negative entry, whose sign is easily lost in converting back.
maximize: x1 + x2
subject_to:
  - x1 + 3 x2 <= 5
  - -x1 - 2 x2 <= 2
bounds: {x2: nonpositive}
expected:
  status: unbounded
  x: [5, 0]
  ray: [3, -1]
