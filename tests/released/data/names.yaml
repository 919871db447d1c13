# By module, each signature without annotations, `self` or private parameters.
signatures:
  reference:
    LP: (*, sense, c, A=(), b=(), relations='<=', bounds='nonnegative', offset=0, integer=(),
      variables=None, row_names=None)
    LP.to_data: ()
    Answer: (status, x=None, y=None, value=None, ray=None)
    Answer.to_data: ()
    solve: (lp, method='auto', **options)
    solve_steps: (lp, method='auto', **options)
    convert: (lp, form, sense=None)
    dual: (lp)
    find_flaw: (lp, answer)
    InputError: (message, file=None, line=None)
  reference.steps:
    record: (run)
    finish: (run, watch=None)
  problem_bank:
    Problem: (id, lp, title='', tags=(), notes='', source='', expected=None, model='', data={})
    read_problem: (path)
    dump_problem: (problem, format='yaml')
    read_answer: (path, lp)
    load_bank: (folder=None)
    select: (words)
  problem_bank.facts:
    facts: (lp, answer=None)
    holds: (fact, lp, answer=None)
  problem_bank.generators:
    generate: (kind, rows=None, cols=None, **options)
    model_data: (name, size=5, seed=0)
    Recipe: (kind, rows=None, cols=None, form=None, sense=None, count=1, seed=None, rule=None,
      pivots=None, small=False, origin_feasible=False)
    problems: (recipe)
  problem_bank.testing:
    lps: (kind=None, form='canonical', max_rows=5, max_cols=5)
    arrays: (lp)
    assert_solves: (lp, answer, tolerance=Fraction(1, 1000000), *, certificate=True)
  graders:
    read_assignment: (path)
    find_submissions: (path, *, skip=None, roster=None)
    grade: (assignment, submissions, *, jobs=None, scheduler=None, confinement='auto',
      progress=None, feedback=True, overrides=None, store=None)
  graders.adjusting:
    read_overrides: (path, names)
    Names: (students, points, problems)
    Names.of_results: (results)
    Names.of_class: (assignment, submissions)
    adjust: (results, overrides=None)
    Lateness: (lost=Fraction(0, 1), note='', flag='', timed=True)
    late_share: (policy, origin, extension=None)
    lateness: (policy, origin, extension=None)
  graders.checking:
    public_cases: (assignment, file, student=None)
  graders.kinds:
    Kind: (settings)
    Kind.cases: (problem)
    Kind.fit: (recipe)
    Kind.judge: (case, answer)
    Kind.describe: ()
    Kind.handed: (problem)
    Case: (problem, arguments, expected={}, key=None, given={}, hidden=False, personal=False)
    Array: (entries, shape)
    Callback: (function, parameters, limit)
    Finding: (holds, message='', conditions=())
    Returned: (fields, shape='an answer', calls=(), statuses={})
    Returned.number: (name)
    Returned.vector: (name, size=None, each='variable')
    Returned.matrix: (name, columns=None)
    Returned.truth: (name)
    Returned.status: (choices)
    all_hold: (claim, conditions)
  graders.course.settings:
    TaskSettings: (id, problems, kind='solve', call=None, file=None, form=None, sense=None,
      points=100.0, credit={}, timeout=2.0, memory=1024, tolerance=None, numbers='float',
      arrays='numpy', returns=[], statuses={}, adapter=None, scope=None, written=False, allow=[],
      forbid=[])
  reports:
    write_reports: (results, out)
    read_results: (out)
    check_output: (out)
  graders.results:
    Results: (format, submissions, title='', tasks=[], late=None, overrides={}, warnings=[],
      unenforced=[])
  graders.mistakes:
    source: (name)
    Mistake: (title, edits, solver='simplex', template='simplex', rounding=False)

# By module, its __all__.
exported:
  reference: LP Answer InputError LpgradeError convert dual find_flaw solve solve_steps
  problem_bank: Problem dump_problem load_bank read_answer read_problem select
  problem_bank.facts: FACTS facts holds
  problem_bank.generators: Recipe generate model_data problems
  problem_bank.testing: arrays assert_solves lps
  graders: find_submissions grade read_assignment
  graders.adjusting: Lateness Names adjust late_share lateness read_overrides
  graders.checking: public_cases
  graders.kinds: Array Callback Case Finding Kind Malformed Returned all_hold
  reports: check_output read_results write_reports
  graders.mistakes: MISTAKES Mistake source

facts: feasible infeasible unbounded degenerate several-optima one-point both-infeasible
  dependent-rows needs-phase-1 integer-data cycling

# By template, the keys of MISTAKES.
mistakes:
  simplex: skips-zero-ratios ratio-sign cycles bland-by-row no-unbounded-exit
    unbounded-as-infeasible exact-zero tiny-pivots absolute-tolerance integer-tableau no-phase-one
    negative-b-infeasible phase-one-untested artificial-stays-basic artificial-zero-pivot
    artificials-re-enter objective-not-restored dual-ratio-skips-zero presolve-drops-row
    big-number-infinity guesses-basis truncated-value dual-sign certificate-out-of-line no-ray
    dual-row-as-ray farkas-negated farkas-zero
  seidel: free-variables seidel-start seidel-unbounded-without-c seidel-parallel-division
    seidel-parallel-conflict
  interior-point: interior-start interior-stalls
  ellipsoid: ellipsoid-last-centre ellipsoid-one-variable
  fourier-motzkin: elimination-rows-by-value elimination-exact-test
