title: Simplex
tasks:
  - id: simplex
    adapter: adapter.py
    credit: {certificate: 0}
    problems:
      - bank: [dictionaries, diet, fractional-vertex, negative-budget, open-strip, late-ray]
