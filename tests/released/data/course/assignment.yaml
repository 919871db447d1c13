tasks:
  - id: costs
    kind: find_costs.py
    spare_calls: 1
    points: 12
    problems:
      - bank: [dictionaries, workshop]
      - generate: {kind: feasible, rows: 4, cols: 5}
        hidden: true
