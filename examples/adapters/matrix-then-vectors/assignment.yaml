title: The diet problem
tasks:
  - id: diet
    adapter: adapter.py
    statuses: {Bounded solution: optimal, No solution: infeasible, Infinity: unbounded}
    credit: {certificate: 0}
    tolerance: 1e-3
    numbers: int
    scope: [integer data]
    problems:
      - bank: [dictionaries, diet, fractional-vertex, negative-budget, open-strip, late-ray]
