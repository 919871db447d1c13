title: "Pivots, bases and vertices"
seed: 0
tasks:
  # Each problem gives a few dictionaries from along its simplex path. They are shuffled, so that
  # taking the first variable in a list is not Bland's rule.
  - id: pivot
    kind: pivot
    rule: bland
    shuffled: true
    points: 20
    epsilon: [1e-10, 1e-7]
    skills:
      - {name: Single pivots, points: 10}
      - {name: Bland's rule in every special case, points: 10, scoring: all-or-nothing}
    problems:
      - bank: [dictionaries, tied-ratios, zero-ratio, zero-beside-negative, thirds-and-fifths]
      - bank: [cycle-row-ties, late-ray]
      - generate: {kind: ties, rows: 4, cols: 4, count: 3, origin_feasible: true}
        hidden: true
      - generate: {kind: unbounded, rows: 3, cols: 3, count: 1, origin_feasible: true}
        hidden: true
      - bank: [rounded-ties, close-ratios, small-prices, small-entries]
        skill: Bland's rule in every special case
        hidden: true
      - sweep: {count: 60}
        skill: Bland's rule in every special case
      - sweep: {count: 120, rows: 5}
        skill: Bland's rule in every special case
        hidden: true

  # This rule leaves ties open, and each choice passes. Problems on which it can cycle are left out.
  - id: sequence
    kind: pivot-sequence
    rule: largest-coefficient
    points: 20
    epsilon: [1e-10, 1e-7]
    skills:
      - {name: Whole runs, points: 10}
      - {name: "Any start, ties and rays", points: 10, scoring: all-or-nothing}
    problems:
      - bank: [dictionaries, klee-minty-3, enters-then-leaves, tied-ratios, late-ray, diet]
      - generate: {kind: degenerate, rows: 4, cols: 4, count: 3, origin_feasible: true}
        hidden: true
      - generate: {kind: unbounded, rows: 3, cols: 4, count: 2}
        hidden: true
      - bank: [close-ratios, small-prices, small-entries]
        skill: Any start, ties and rays
        hidden: true
      - bank: [thirds-and-fifths, residue-on-a-ray, phase-one-cycle-top-row]
        skill: Any start, ties and rays
        hidden: true
      - sweep: {count: 30}
        skill: Any start, ties and rays
      - sweep: {count: 50, rows: 5, cols: 5}
        skill: Any start, ties and rays
        hidden: true

  # Add "credit: {certificate: 0}" to ask for no Farkas vector.
  - id: phase-one
    kind: phase-one
    points: 25
    epsilon: [1e-10, 1e-7]
    skills:
      - {name: Feasible bases, points: 5}
      - {name: Degenerate and dependent systems, points: 10, scoring: all-or-nothing}
      - {name: Infeasible systems, points: 10}
    problems:
      - bank: [diet, balanced-transport, negative-right-side]
      - generate: {kind: dependent-rows, rows: 4, cols: 6, count: 2}
        hidden: true
      - generate: {kind: feasible, rows: 3, cols: 6, count: 2}
        hidden: true
      - bank: [dependent-equations, artificial-basic-at-zero, phase-one-cycle]
        skill: Degenerate and dependent systems
      - bank: [phase-one-cycle-last-row, phase-one-cycle-top-row, zero-first-and-last-rows]
        skill: Degenerate and dependent systems
        hidden: true
      - bank: [rounding-residue, cycle-last-row, close-ratios, small-entries, small-row-at-zero]
        skill: Degenerate and dependent systems
        hidden: true
      - sweep: {count: 50, only: [feasible]}
        skill: Degenerate and dependent systems
      - sweep: {count: 150, rows: 5, cols: 5, only: [feasible]}
        skill: Degenerate and dependent systems
        hidden: true
      - bank: [inconsistent-sum, only-negative-solutions]
        skill: Infeasible systems
      - generate: {kind: infeasible, rows: 3, cols: 5, count: 2}
        skill: Infeasible systems
        hidden: true
      - bank: [hairline-miss]
        skill: Infeasible systems
        hidden: true
      - sweep: {count: 20, only: [infeasible]}
        skill: Infeasible systems
      - sweep: {count: 40, rows: 5, cols: 5, only: [infeasible]}
        skill: Infeasible systems
        hidden: true

  # A problem has several points, and counts only if every verdict is right.
  - id: vertex-test
    kind: vertex-test
    points: 15
    epsilon: [1e-10, 1e-7]
    skills:
      - {name: Telling vertices from other points, points: 5}
      - {name: Degenerate and infeasible points, points: 10, scoring: all-or-nothing}
    problems:
      - bank: [dictionaries, pyramid-apex, balanced-transport, thirds-and-fifths, open-strip]
      - generate: {kind: degenerate, rows: 3, cols: 5, count: 3}
        hidden: true
      - bank: [beale-1955, close-ratios, zero-first-and-last-rows, zero-right-sides]
        skill: Degenerate and infeasible points
        hidden: true
      - sweep: {count: 15, rows: 3}
        skill: Degenerate and infeasible points
      - sweep: {count: 20, cols: 5}
        skill: Degenerate and infeasible points
        hidden: true

  - id: to-vertex
    kind: to-vertex
    points: 10
    epsilon: [1e-10, 1e-7]
    skills:
      - {name: Reaching a vertex, points: 4}
      - {name: Rays and level directions, points: 6, scoring: all-or-nothing}
    problems:
      - bank: [dictionaries, diet, optimal-edge, balanced-transport, open-strip]
      - generate: {kind: feasible, rows: 3, cols: 6, count: 2}
        hidden: true
      - generate: {kind: unbounded, rows: 2, cols: 4, count: 2}
        hidden: true
      - bank: [elimination, four-rows-min, inexact-crossing, small-prices, triangle-vertex-cover]
        skill: Rays and level directions
        hidden: true
      - bank: [close-points]
        skill: Rays and level directions
        hidden: true
      - sweep: {count: 20, rows: 2}
        skill: Rays and level directions
      - sweep: {count: 25, rows: 3, cols: 5}
        skill: Rays and level directions
        hidden: true

  # The same function, from points on a face. Solving the LP without reading x fails here.
  - id: same-face
    kind: to-vertex
    keep_tight: true
    points: 10
    epsilon: [1e-10, 1e-7]
    skills:
      - {name: Keeping zeros, points: 4}
      - {name: Keeping zeros in every special case, points: 6, scoring: all-or-nothing}
    problems:
      - bank: [dictionaries, workshop, diet, four-rows-min]
      - generate: {kind: feasible, rows: 3, cols: 6, count: 2}
        hidden: true
      - sweep: {count: 8, rows: 2}
        skill: Keeping zeros in every special case
      - sweep: {count: 12, rows: 3, cols: 6}
        skill: Keeping zeros in every special case
        hidden: true
