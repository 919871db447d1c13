title: Linear programs by hand
# Students hand in answers.yaml, and no code. The handout prints the problems.
# After any change here, run: lpgrade handout assignment.yaml
seed: 0
tolerance: 0.001
tasks:
  - id: by-hand
    kind: written
    form: canonical
    points: 100
    method: the simplex method with dictionaries, and phase 1 if the origin is not feasible
    problems:
      - bank: [dictionaries, workshop]
      - generate: {kind: feasible, rows: 3, cols: 2, small: true, origin_feasible: true, pivots: 2}
      - generate: {kind: infeasible, rows: 3, cols: 2, small: true}
      - generate: {kind: unbounded, rows: 2, cols: 2, small: true, origin_feasible: true}
