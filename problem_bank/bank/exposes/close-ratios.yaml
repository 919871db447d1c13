title: Two ratios that nearly tie
tags: [exposes, feasible, degenerate, dependent-rows]
notes: >-
  The first ratio is larger by only 0.00005. Catches a coarse epsilon for ties.
maximize: 3 x1 + x2
subject_to:
  - x1 + x2 <= 0.10005
  - 20 x1 + 10 x2 <= 2
  - 20 x1 - 10 x2 <= 2
expected:
  status: optimal
  value: "3/10"
  x: ["1/10", 0]
  y: [0, "3/20", 0]
