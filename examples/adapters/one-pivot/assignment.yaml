title: One pivot
tasks:
  - id: pivot
    kind: pivot
    rule: bland
    adapter: adapter.py
    tolerance: 1e-3
    problems:
      - bank: [dictionaries, workshop, tied-ratios, no-leaving-row, late-ray]
