title: "Homework 3: the simplex method"
seed: 2026
tasks:
  - id: simplex
    kind: solve
    call: solve(c, A, b)
    form: canonical
    points: 100
    credit: {status: 10, solution: 45, certificate: 45}
    timeout: 1
    problems:
      - bank: [dictionaries, diet, time-planning, four-rows-min, triangle-independent-set]
      - bank: [twin-columns, three-lines-meet, optimal-origin, one-feasible-point, cycle-integer]
      - bank: [negative-budget, three-way-conflict, demand-over-supply, zero-equals-three]
      - bank: [four-rows-max, open-strip, presolve-unbounded, no-rows]
      - bank: [pyramid-apex, dual-sign, infeasible-with-ray, ray-after-phase-one]
        hidden: true
