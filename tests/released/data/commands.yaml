# By command, its arguments in order (in capitals) and its options, with any short form.
# Unless it says otherwise, each takes one text, is optional and has no default; a flag is off.
lpgrade:
  --version: {takes: nothing}
lpgrade demo:
  --out: {default: lpgrade-out}
  --jobs -j: {takes: integer, range: [1, 1024]}
lpgrade init:
  FOLDER: {required: true}
  --template: {default: simplex, choices: [duality, ellipsoid, fourier-motzkin, interior-point, modelling, pivoting, relaxations, seidel, simplex, written], any_case: true}
  --seed: {takes: integer}
  --solution: {takes: nothing}
lpgrade handout:
  ASSIGNMENT: {required: true}
  --starter: {takes: nothing}
lpgrade validate:
  ASSIGNMENT: {required: true}
  SOLUTION: {}
  --confinement: {default: auto, choices: [auto, strict, 'off']}
lpgrade grade:
  ASSIGNMENT: {required: true}
  SUBMISSIONS: {required: true}
  --out: {default: lpgrade-out}
  --jobs -j: {takes: integer, range: [1, 1024]}
  --scheduler: {}
  --roster: {}
  --overrides: {}
  --confinement: {default: auto, choices: [auto, strict, 'off']}
  --feedback: {takes: nothing, default: true, 'off': [--no-feedback]}
  --fresh: {takes: nothing}
lpgrade report:
  FOLDER: {required: true}
  --overrides: {}
lpgrade solve:
  FILES: {required: true, many: true}
  --method: {default: auto}
  --rule: {}
  --pivots: {}
  --slacks-first: {takes: nothing}
  --perturb: {takes: nothing}
  --seed: {takes: integer}
  --integer: {takes: nothing}
  --steps: {takes: nothing}
  --json: {takes: nothing}
  --html: {takes: nothing}
  --out: {}
lpgrade verify:
  PROBLEM: {required: true}
  ANSWER: {required: true}
  --tolerance: {default: 1e-6}
lpgrade dual:
  FILE: {required: true}
lpgrade convert:
  FILE: {required: true}
  --form: {default: general, choices: [standard, canonical, inequality, general], any_case: true}
  --to: {default: yaml, choices: [yaml, mps, fixed-mps, lp], any_case: true}
lpgrade generate:
  --kind: {required: true}
  --rows: {takes: integer}
  --cols: {takes: integer}
  --form: {choices: [standard, canonical, inequality, general], any_case: true}
  --sense: {choices: [max, min]}
  --count: {takes: integer, default: 1}
  --seed: {takes: integer, default: 0}
  --rule: {}
  --pivots: {takes: integer}
  --small: {takes: nothing}
  --origin-feasible: {takes: nothing}
  --out: {required: true}
lpgrade bank: {}
lpgrade bank check:
  FOLDER: {}
  --dir: {}
lpgrade bank list:
  WORDS: {many: true}
  --tag: {many: true}
  --dir: {}
lpgrade bank show:
  NAME: {required: true}
  FOLDER: {}
  --dir: {}
lpgrade schema:
  NAME: {choices: [assignment, problem], required: true}
lpgrade worksheet:
  SOURCES: {required: true, many: true}
  --out: {default: worksheet}
  --students: {}
  --title: {}
lpgrade check:
  ASSIGNMENT: {required: true}
  FILES: {required: true, many: true}
  --student: {}
  --confinement: {default: auto, choices: [auto, strict, 'off']}
lpgrade export:
  FOLDER: {required: true}
  SHEET: {}
  --platform: {choices: [canvas, moodle, blackboard, brightspace], any_case: true}
  --column: {}
  --out: {}
  --feedback: {}
  --missing-zero: {takes: nothing}
lpgrade bundle: {}
lpgrade bundle gradescope:
  ASSIGNMENT: {required: true}
  --out: {default: autograder.zip}
  --minutes: {takes: number, default: 10, range: [0.05, 600]}
  --scale: {takes: nothing, default: true, 'off': [--no-scale]}
  --with: {many: true}
lpgrade bundle student:
  ASSIGNMENT: {required: true}
  --out: {default: student-kit.zip}
