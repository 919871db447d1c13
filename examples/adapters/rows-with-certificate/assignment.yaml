title: Simplex, with certificates
tasks:
  - id: simplex
    adapter: adapter.py
    statuses: {otima: optimal, inviavel: infeasible, ilimitada: unbounded}
    numbers: int
    scope: [integer data]
    problems:
      - bank: [dictionaries, diet, fractional-vertex, negative-budget, open-strip, late-ray]
