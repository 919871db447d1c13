title: Simplex, from file to file
tasks:
  - id: simplex
    adapter: adapter.py
    credit: {certificate: 0}
    numbers: int
    scope: [integer data]
    problems:
      - bank: [dictionaries, diet, fractional-vertex, negative-budget, open-strip, late-ray]
