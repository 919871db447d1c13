title: Profits of a few hundred-thousandths
tags: [exposes, feasible]
notes: >-
  The profits are small, but the amounts are large. Catches a coarse epsilon on reduced costs.
maximize: 0.00003 x1 + 0.00005 x2
subject_to:
  - x1 + x2 <= 40000
  - x1 + 3 x2 <= 60000
expected:
  status: optimal
  value: "7/5"
  x: [30000, 10000]
  y: ["1/50000", "1/100000"]
