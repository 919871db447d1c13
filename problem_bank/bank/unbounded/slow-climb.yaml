title: A ray that gains very little
tags: [unbounded, dependent-rows]
notes: >-
  The objective rises by a hundredth per step. Catches a loose tolerance on reduced costs.
maximize: x1 - 1.99 x2
subject_to:
  - x1 - 2 x2 <= 1
  - -x1 + 2 x2 <= 3
expected:
  status: unbounded
  x: [1, 0]
  ray: [2, 1]
