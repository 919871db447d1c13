# By template, its tasks as results.json recorded them, and the marks of two solutions.
# settings: kind, call, points, timeout, tolerance. problems, given: digests.
# After a mark, the cases: . passed, p partial, w wrong, m malformed, e error.
duality:
  tasks:
    convert:
      settings: [convert, 'to_standard(c, A, b, relations, bounds, sense)', 30.0, 2.0, 1.0e-06]
      credit: {lp: 100.0}
      public: dictionaries diet dual-sign negative-lower-bounds feasible-3x3-1 feasible-3x3-2
        feasible-3x3-3
      hidden: feasible-4x5-1 feasible-4x5-2 feasible-4x5-3 feasible-4x5-4
      problems: 'e6fd334fb59b'
      given: '7d80c439947c'
    dual:
      settings: [dual, 'dual(c, A, b, relations, bounds, sense)', 35.0, 2.0, 1.0e-06]
      credit: {lp: 100.0}
      public: dictionaries diet dual-sign four-rows-min feasible-3x3-1 feasible-3x3-2 feasible-3x3-3
      hidden: feasible-4x5-1 feasible-4x5-2 feasible-4x5-3 feasible-4x5-4
      problems: '8d2f6f343a82'
      given: '7d80c439947c'
    checker:
      settings: [checker, '[check(c, A, b, certificate) for certificate in certificates]', 35.0, 2.0, 1.0e-06]
      credit: {verdicts: 100.0}
      public: dictionaries infeasible-with-ray open-strip optimal-edge three-way-conflict
      hidden: feasible-3x3-1 feasible-3x3-2 infeasible-3x2-1 unbounded-2x3-1
      problems: '3402e2bbc6be'
      given: 'c7061ab0ffea'
  marks:
    faulty:
      score: 41.666667
      convert: 10.9091 ...wwwww.ww
      dual: 19.0909 ..w..ww.w.w
      checker: 11.6667 w.ww.ww.w
    model:
      score: 100.0
      convert: 30 ...........
      dual: 35 ...........
      checker: 35 .........
ellipsoid:
  tasks:
    update:
      settings: [ellipsoid-update, 'update(centre, matrix, normal)', 30.0, 2.0, 1.0e-06]
      credit: {ellipsoid: 100.0}
      public: diet-ball diet-skew interval-ball interval-skew workshop-ball workshop-skew
      hidden: feasible-4x2-1-ball feasible-4x2-1-skew feasible-4x2-2-ball feasible-4x2-2-skew
        feasible-6x4-1-ball feasible-6x4-1-skew feasible-6x4-2-ball feasible-6x4-2-skew
      problems: 'a17a48c609d0'
      given: '220b758af4fa'
    oracle:
      settings: [oracle, 'separate(A, b, x)', 25.0, 2.0, 1.0e-06]
      credit: {cut: 100.0}
      public: interval-point1 interval-point2 interval-point3 interval-point4 interval-point5
        interval-point6 interval-point7 interval-point8 workshop-point1 workshop-point2
        workshop-point3 workshop-point4 workshop-point5 workshop-point6 workshop-point7
        workshop-point8
      hidden: feasible-5x3-1-point1 feasible-5x3-1-point2 feasible-5x3-1-point3
        feasible-5x3-1-point4 feasible-5x3-1-point5 feasible-5x3-1-point6 feasible-5x3-1-point7
        feasible-5x3-1-point8 feasible-5x3-2-point1 feasible-5x3-2-point2 feasible-5x3-2-point3
        feasible-5x3-2-point4 feasible-5x3-2-point5 feasible-5x3-2-point6 feasible-5x3-2-point7
        feasible-5x3-2-point8
      problems: 'ebcb7fa6f03c'
      given: '854d73d17927'
    search:
      settings: [ellipsoid, 'find_point(oracle, n, R, r)', 45.0, 2.0, 1.0e-06]
      credit: {point: 100.0}
      public: crossed-limits empty-triangle interval pyramid-apex workshop
      hidden: feasible-5x2-1 feasible-5x2-2 feasible-5x2-3 feasible-6x3-1 feasible-6x3-2
        feasible-6x3-3 infeasible-4x2-1
      problems: '08f70a0c3859'
      given: '30317d1e540d'
  marks:
    faulty:
      score: 56.651786
      update: 25.7143 ..ww..........
      oracle: 23.4375 .........w........w.............
      search: 7.5 w.wwwwwwwww.
    model:
      score: 100.0
      update: 30 ..............
      oracle: 25 ................................
      search: 45 ............
fourier-motzkin:
  tasks:
    eliminate:
      settings: [eliminate, 'eliminate(A, b, k)', 35.0, 2.0, 1.0e-06]
      credit: {projection: 100.0}
      public: dictionaries elimination empty-triangle parallel-strips thirds-and-fifths
        feasible-5x3-1 feasible-5x3-2 feasible-5x3-3
      hidden: ties-6x4-1 ties-6x4-2 feasible-6x3-1 feasible-6x3-2 feasible-6x3-3
      problems: '0248c2c49384'
      given: '830bff412c2d'
    feasibility:
      settings: [feasibility, 'feasible(A, b)', 45.0, 2.0, 1.0e-06]
      credit: {status: 10.0, certificate: 90.0, support: 50.0}
      public: diet fractional-equations inexact-crossing one-feasible-point empty-triangle
        mixed-sign-farkas narrow-miss same-left-side three-way-conflict
      hidden: feasible-6x3-1 feasible-6x3-2 feasible-6x3-3 hairline-miss small-solution
        zero-equals-three one-point-5x3-1 one-point-5x3-2 infeasible-6x3-1 infeasible-6x3-2
        infeasible-6x3-3 infeasible-6x3-4
      problems: 'f72327693d02'
      given: '94f3d441aa6a'
    equations:
      settings: [equations, 'solve_equations(A, b)', 20.0, 2.0, 1.0e-06]
      credit: {status: 10.0, certificate: 90.0}
      public: dependent-equations-a dependent-equations-b dictionaries-a dictionaries-b
        fractional-equations-a fractional-equations-b
      hidden: feasible-3x4-1-a feasible-3x4-1-b feasible-3x4-2-a feasible-3x4-2-b feasible-5x3-1-a
        feasible-5x3-1-b
      problems: '1e81e80b7d82'
      given: 'd989ca39b5a1'
  marks:
    faulty:
      score: 41.862637
      eliminate: 8.07692 .wwwwww.ww.ww
      feasibility: 23.7857 ....ppppp...p.p..pppp
      equations: 10 w..ww.w..w.w
    model:
      score: 100.0
      eliminate: 35 .............
      feasibility: 45 .....................
      equations: 20 ............
interior-point:
  tasks:
    interior:
      settings: [solve, 'solve(c, A, b)', 100.0, 2.0, 0.0001]
      credit: {status: 0.0, solution: 60.0, certificate: 40.0}
      public: diet fractional-vertex one-half optimal-edge thirds-and-fifths workshop no-interior
        zero-objective zero-right-sides
      hidden: binding-lower-limit negative-right-side one-variable unbounded-face feasible-3x6-1
        feasible-3x6-2 feasible-3x6-3 feasible-3x6-4 feasible-3x6-5 feasible-3x6-6
        several-optima-3x6-1 several-optima-3x6-2
      problems: '249256f4af5e'
      given: '94f3d441aa6a'
  marks:
    faulty:
      score: 61.904762
      interior: 61.9048 ppppppp.ppppppppppppp
    model:
      score: 100.0
      interior: 100 .....................
modelling:
  tasks:
    diet:
      settings: [model, 'diet_lp(costs, contents, needs)', 10.0, 2.0, 1.0e-06]
      credit: {feasible: 20.0, optimal: 80.0}
      public: diet diet-3x3-1
      hidden: diet-3x4-1 diet-3x4-2 diet-3x4-3
      problems: '78b6c0f25762'
      given: '37c53c8e589c'
    time-planning:
      settings: [model, 'time_planning_lp(hours, values, demands, least)', 10.0, 2.0, 1.0e-06]
      credit: {feasible: 20.0, optimal: 80.0}
      public: time-planning-3x3-1 time-planning-3x3-2
      hidden: time-planning-5x4-1 time-planning-5x4-2 time-planning-5x4-3
      problems: '8054b41be213'
      given: '3b8eb525e79c'
    line-fit:
      settings: [model, 'line_fit_lp(points, labels)', 15.0, 2.0, 1.0e-06]
      credit: {feasible: 20.0, optimal: 80.0}
      public: line-fit line-fit-8x6-1 line-fit-8x6-2
      hidden: line-fit-10x8-1 line-fit-10x8-2
      problems: '53de751f9a1d'
      given: '147784031d9f'
    classifier:
      settings: [model, 'separable_classifier_lp(points, labels)', 15.0, 2.0, 1.0e-06]
      credit: {feasible: 20.0, optimal: 80.0}
      public: feature-map separable-classifier
      hidden: separable-classifier-1 separable-classifier-2 separable-classifier-3
      problems: '97dc40373827'
      given: 'd3f03cbbab39'
    hinge:
      settings: [model, 'hinge_classifier_lp(points, labels)', 15.0, 2.0, 1.0e-06]
      credit: {feasible: 20.0, optimal: 80.0}
      public: hinge-classifier
      hidden: hinge-classifier-7x9-1 hinge-classifier-7x9-2 hinge-classifier-7x9-3
      problems: 'c9efbc036585'
      given: '71f680276b2e'
    flow-lp:
      settings: [model, 'max_flow_lp(n, edges, capacities, source, sink)', 15.0, 2.0, 1.0e-06]
      credit: {feasible: 20.0, optimal: 80.0}
      public: max-flow max-flow-with-return
      hidden: max-flow-1 max-flow-2 max-flow-3
      problems: 'd19ee4c1d6d4'
      given: 'f811f916fc92'
    max-flow:
      settings: [max-flow, 'max_flow(n, edges, capacities, source, sink)', 20.0, 2.0, 1.0e-06]
      credit: {flow: 50.0, cut: 50.0}
      public: max-flow max-flow-with-return max-flow-1 max-flow-2
      hidden: max-flow-22x16-1 max-flow-22x16-2 max-flow-22x16-3 max-flow-22x16-4 max-flow-22x16-5
        max-flow-22x16-6
      problems: '800c8cd7b028'
      given: '814c408bdad8'
  marks:
    faulty:
      score: 57.9
      diet: 0.4 wwwpw
      time-planning: 4 .w.ww
      line-fit: 12 ..w..
      classifier: 12 w....
      hinge: 7.5 ww..
      flow-lp: 9 ..w.w
      max-flow: 13 ppp..ppp.p
    model:
      score: 100.0
      diet: 10 .....
      time-planning: 10 .....
      line-fit: 15 .....
      classifier: 15 .....
      hinge: 15 ....
      flow-lp: 15 .....
      max-flow: 20 ..........
pivoting:
  tasks:
    pivot:
      settings: [pivot, 'pivot(basis, nonbasic, rhs, coefficients, costs, value)', 20.0, 2.0, 1.0e-06]
      credit: {pivot: 80.0, value: 20.0}
      public: dictionaries-step1 dictionaries-step2 thirds-and-fifths-step1 tied-ratios-step1
        tied-ratios-step2 zero-beside-negative-step1 zero-ratio-step1 cycle-row-ties-step1
        cycle-row-ties-step2 cycle-row-ties-step3 cycle-row-ties-step4 late-ray-step1 late-ray-step2
        late-ray-step3
      hidden: ties-4x4-1-step1 ties-4x4-1-step2 ties-4x4-2-step1 ties-4x4-2-step2 ties-4x4-3-step1
        ties-4x4-3-step2 unbounded-3x3-1-step1 unbounded-3x3-1-step2
      problems: 'a3eff55599c6'
      given: 'ad2288ef3ebe'
    sequence:
      settings: [pivot-sequence, 'pivot_sequence(c, A, b, basis)', 25.0, 2.0, 1.0e-06]
      credit: {sequence: 100.0}
      public: dictionaries diet enters-then-leaves klee-minty-3 late-ray tied-ratios
      hidden: degenerate-4x4-1 degenerate-4x4-2 degenerate-4x4-3 unbounded-3x4-1 unbounded-3x4-3
      problems: '78ee38ded0ff'
      given: '9137a03cfbf1'
    phase-one:
      settings: [phase-one, 'phase_one(A, b)', 25.0, 2.0, 1.0e-06]
      credit: {status: 10.0, basis: 90.0, certificate: 90.0}
      public: artificial-basic-at-zero balanced-transport dependent-equations diet inconsistent-sum
        negative-right-side only-negative-solutions
      hidden: dependent-rows-4x6-1 dependent-rows-4x6-2 feasible-3x6-1 feasible-3x6-2
        infeasible-3x5-1 infeasible-3x5-2
      problems: 'df8db28b736d'
      given: 'dbb4a2f639bc'
    vertex-test:
      settings: [vertex-test, '[is_vertex(A, b, x) for x in points]', 15.0, 2.0, 1.0e-06]
      credit: {verdicts: 100.0}
      public: balanced-transport dictionaries open-strip pyramid-apex thirds-and-fifths
      hidden: degenerate-3x5-1 degenerate-3x5-2 degenerate-3x5-3
      problems: '1b9e481e0610'
      given: 'cb8d32a77bf9'
    to-vertex:
      settings: [to-vertex, 'to_vertex(c, A, b, x)', 15.0, 2.0, 1.0e-06]
      credit: {vertex: 100.0}
      public: balanced-transport dictionaries diet open-strip optimal-edge
      hidden: feasible-3x6-1 feasible-3x6-2 unbounded-2x4-1 unbounded-2x4-2
      problems: '6ccdb510cbe9'
      given: '29cd62073cdc'
  marks:
    faulty:
      score: 62.792832
      pivot: 10.9091 w.ww.w...www.ww.....w.
      sequence: 18.1818 ...w..w..w.
      phase-one: 18.0769 ....p.p....pp
      vertex-test: 5.625 w..w.www
      to-vertex: 10 ...w...ww
    model:
      score: 100.0
      pivot: 20 ......................
      sequence: 25 ...........
      phase-one: 25 .............
      vertex-test: 15 ........
      to-vertex: 15 .........
relaxations:
  tasks:
    vertex-cover:
      settings: [model, 'vertex_cover_lp(n, edges, weights)', 10.0, 2.0, 1.0e-06]
      credit: {feasible: 20.0, optimal: 80.0}
      public: triangle-vertex-cover vertex-cover-5x4-1
      hidden: vertex-cover-1 vertex-cover-2 vertex-cover-3
      problems: 'a86efa8b43d2'
      given: '03adc7e164db'
    independent-set:
      settings: [model, 'independent_set_lp(n, edges, weights)', 10.0, 2.0, 1.0e-06]
      credit: {feasible: 20.0, optimal: 80.0}
      public: pentagon-independent-set independent-set-5x4-1
      hidden: independent-set-1 independent-set-2 independent-set-3
      problems: '75d860f985e1'
      given: '39545d70b9e0'
    set-cover:
      settings: [model, 'set_cover_lp(n, sets, costs)', 10.0, 2.0, 1.0e-06]
      credit: {feasible: 20.0, optimal: 80.0}
      public: set-cover
      hidden: set-cover-1 set-cover-2 set-cover-3
      problems: '29b45c9ba914'
      given: 'd0b2c29b2fc5'
    matching:
      settings: [model, 'bipartite_matching_lp(n, edges, weights)', 10.0, 2.0, 1.0e-06]
      credit: {feasible: 20.0, optimal: 80.0}
      public: bipartite-matching
      hidden: bipartite-matching-1 bipartite-matching-2 bipartite-matching-3
      problems: 'ae0397975101'
      given: 'bf1db2b45271'
    rounding:
      settings: [rounding, 'round_cover(c, A, x)', 25.0, 2.0, 1.0e-06]
      credit: {cover: 100.0}
      public: vertex-cover-8x7-11 vertex-cover-8x7-15 set-cover-7x8-3 set-cover-7x8-25
      hidden: vertex-cover-11x9-5 vertex-cover-11x9-8 set-cover-10x14-8 set-cover-10x14-13
      problems: '54bc708d9836'
      given: '8c4d85e96999'
    integer:
      settings: [integer, 'integer_optimum(c, A, b)', 35.0, 2.0, 1.0e-06]
      credit: {solution: 100.0}
      public: pentagon-independent-set set-cover triangle-vertex-cover diet-2x2-4 diet-2x2-9
      hidden: independent-set-1 independent-set-4 diet-3x3-1 diet-3x3-4 diet-3x3-6
      problems: '509d190d6152'
      given: '42d5367e6e64'
  marks:
    faulty:
      score: 54.5
      vertex-cover: 8 w....
      independent-set: 4 w..ww
      set-cover: 5 w..w
      matching: 7.5 w...
      rounding: 12.5 ww..ww..
      integer: 17.5 ....ww.www
    model:
      score: 100.0
      vertex-cover: 10 .....
      independent-set: 10 .....
      set-cover: 10 ....
      matching: 10 ....
      rounding: 25 ........
      integer: 35 ..........
seidel:
  tasks:
    seidel:
      settings: [solve, 'solve(c, A, b)', 70.0, 2.0, 1.0e-06]
      credit: {status: 10.0, solution: 45.0, certificate: 45.0}
      public: line-in-the-region open-strip opposite-rows parallel-strips same-left-side
        downhill-objective large-solution narrow-miss three-lines-meet unbounded-face elimination
        zero-equals-three feasible-30x2-1 feasible-30x2-2
      hidden: hairline-miss looser-row-first small-solution feasible-25x3-1 feasible-25x3-2
        ties-15x3-1 ties-15x3-2 infeasible-20x3-1 infeasible-20x3-2 unbounded-15x3-1
        unbounded-15x3-2
      problems: 'cd60b0eeaba7'
      given: '7c11a5b41fc6'
    few-rows:
      settings: [feasibility, 'feasible(A, b)', 30.0, 2.0, 1.0e-06]
      credit: {status: 10.0, certificate: 90.0, support: 50.0}
      public: diet empty-triangle line-in-the-region narrow-miss infeasible-20x2-1 infeasible-20x2-2
        feasible-20x2-1 feasible-20x2-2
      hidden: infeasible-20x3-1 infeasible-20x3-2 infeasible-20x3-3 feasible-20x3-1 feasible-20x3-2
      problems: '35dd12bd6e2c'
      given: 'dbb4a2f639bc'
  marks:
    faulty:
      score: 69.898462
      seidel: 52.36 ..pp.pp.pp...pppppppp....
      few-rows: 17.5385 p.p...pp...pp
    model:
      score: 100.0
      seidel: 70 .........................
      few-rows: 30 .............
simplex:
  tasks:
    simplex:
      settings: [solve, 'solve(c, A, b)', 100.0, 2.0, 1.0e-06]
      credit: {status: 10.0, solution: 45.0, certificate: 45.0}
      public: cycle-integer dictionaries diet lookalike-columns thirds-and-fifths zero-ratio
        mixed-sign-farkas narrow-miss negative-budget open-strip presolve-unbounded looser-row-first
        rounding-residue zero-cost-column zero-pivot-out infeasible-with-ray ray-after-phase-one
        cycle-row-ties distant-limit small-prices feasible-3x4-1 feasible-3x4-2 infeasible-3x3-1
        infeasible-3x3-2 infeasible-3x3-3 unbounded-3x3-1 unbounded-3x3-2 unbounded-3x3-3
      hidden: dependent-equations one-feasible-point zero-beside-negative idle-row late-ray
        nothing-to-gain residue-on-a-ray slow-climb unused-variable close-ratios hairline-miss
        small-entries small-solution cycle-largest-index cycle-last-row large-solution steep-price
        wide-equation klee-minty-9x9-1 feasible-9x4-1 feasible-4x10-1 degenerate-5x5-1
        degenerate-5x5-2 ties-6x6-1 ties-6x6-2 ties-6x6-3 infeasible-6x6-1 infeasible-6x6-2
        infeasible-6x6-3 infeasible-6x6-4 infeasible-6x6-5 infeasible-8x4-1 infeasible-8x4-2
        infeasible-8x4-3 infeasible-8x4-4 unbounded-6x6-1 unbounded-6x6-2 unbounded-6x6-3
        unbounded-6x6-4 unbounded-4x8-1 unbounded-4x8-2 unbounded-4x8-3
      problems: 'c020c5423660'
      given: '7ccd1f99dbc3'
  marks:
    faulty:
      score: 67.097403
      simplex: 67.0974 ppppp....pppppp..ppppp....p.ppppp.pppp.pppppppppppppp..........p...pp.
    model:
      score: 100.0
      simplex: 100 ......................................................................
written:
  tasks:
    by-hand:
      settings: [written, 'solve(c, A, b)', 100.0, 2.0, 0.001]
      credit: {status: 10.0, solution: 45.0, certificate: 45.0}
      public: dictionaries workshop problem1-1 problem2-1 problem3-1
      hidden: ''
      problems: 'd1c4bbbeb1b8'
      given: '67d7fe994bc6'
  marks:
    faulty:
      score: 71.0
      by-hand: 71 .p..w
    model:
      score: 100.0
      by-hand: 100 .....
