title: Two rows that add up to 0 <= -1
tags: [exposes, infeasible, dependent-rows, needs-phase-1, integer-data]
notes: >-
  Eliminating either variable from the first two rows cancels the other as well. Catches
  elimination that drops every row without a variable, and so loses the contradiction.
maximize: x1
subject_to:
  - x1 + 2 x2 <= 3
  - -x1 - 2 x2 <= -4
  - x1 - x2 <= 2
bounds: free
expected:
  status: infeasible
  y: [1, 1, 0]
