title: "Pivots, bases and vertices"
seed: 0
tasks:
  # Each problem gives a few dictionaries from along its simplex path.
  - id: pivot
    kind: pivot
    rule: bland
    points: 20
    problems:
      - bank: [dictionaries, tied-ratios, zero-ratio, zero-beside-negative, thirds-and-fifths]
      - bank: [cycle-row-ties, late-ray]
      - generate: {kind: ties, rows: 4, cols: 4, count: 3, origin_feasible: true}
        hidden: true
      - generate: {kind: unbounded, rows: 3, cols: 3, count: 1, origin_feasible: true}
        hidden: true

  # This rule leaves ties open, and each choice passes. Problems on which it can cycle are left out.
  - id: sequence
    kind: pivot-sequence
    rule: largest-coefficient
    points: 25
    problems:
      - bank: [dictionaries, klee-minty-3, enters-then-leaves, tied-ratios, late-ray, diet]
      - generate: {kind: degenerate, rows: 4, cols: 4, count: 3, origin_feasible: true}
        hidden: true
      - generate: {kind: unbounded, rows: 3, cols: 4, count: 2}
        hidden: true

  # Add "credit: {certificate: 0}" to ask for no Farkas vector.
  - id: phase-one
    kind: phase-one
    points: 25
    problems:
      - bank: [diet, dependent-equations, balanced-transport, artificial-basic-at-zero]
      - bank: [negative-right-side, inconsistent-sum, only-negative-solutions]
      - generate: {kind: dependent-rows, rows: 4, cols: 6, count: 2}
        hidden: true
      - generate: {kind: feasible, rows: 3, cols: 6, count: 2}
        hidden: true
      - generate: {kind: infeasible, rows: 3, cols: 5, count: 2}
        hidden: true

  # A case asks about several points, and counts only if every verdict is right.
  - id: vertex-test
    kind: vertex-test
    points: 15
    problems:
      - bank: [dictionaries, pyramid-apex, balanced-transport, thirds-and-fifths, open-strip]
      - generate: {kind: degenerate, rows: 3, cols: 5, count: 3}
        hidden: true

  - id: to-vertex
    kind: to-vertex
    points: 15
    problems:
      - bank: [dictionaries, diet, optimal-edge, balanced-transport, open-strip]
      - generate: {kind: feasible, rows: 3, cols: 6, count: 2}
        hidden: true
      - generate: {kind: unbounded, rows: 2, cols: 4, count: 2}
        hidden: true
