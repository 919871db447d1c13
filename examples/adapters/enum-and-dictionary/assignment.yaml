title: Simplex with dictionaries
tasks:
  - id: simplex
    adapter: adapter.py
    credit: {certificate: 0}
    numbers: fraction
    problems:
      - bank: [dictionaries, diet, fractional-vertex, negative-budget, open-strip, late-ray]
