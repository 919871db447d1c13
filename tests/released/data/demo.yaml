# After a mark, the cases: . passed, p partial, w wrong, m malformed, e error.
always_optimal: {score: 7.5, simplex: 7.5 ppppppppppwwwwwwwwpwpw}
cycles: {score: 95.454545, simplex: 95.4545 .....(timeout)................}
guesses_basis: {score: 97.954545, simplex: 97.9545 .........p............}
integer_tableau: {score: 73.326446, simplex: 73.3264 .wppppp..p..........pp}
negated_dual: {score: 75.454545, simplex: 75.4545 pppppppppp........p.p.}
no_phase_one: {score: 51.42562, simplex: 51.4256 .ppp..p...wwwwp...pw.p}
no_unbounded_exit: {score: 77.272727, simplex: 77.2727 ..............eeee...e}
s01: {score: 100.0, simplex: 100 ......................}
s02: {score: 100.0, simplex: 100 ......................}
s03: {score: 100.0, simplex: 100 ......................}
s04: {score: 100.0, simplex: 100 ......................}
skips_zero_ratios: {score: 70.826446, simplex: 70.8264 ....pwwp.........pp.p.}
syntax_error: {score: 0.0, simplex: 0 (not-run)(not-run)(not-run)(not-run)(not-run)(not-run)(not-run)(not-run)(not-run)(not-run)(not-run)(not-run)(not-run)(not-run)(not-run)(not-run)(not-run)(not-run)(not-run)(not-run)(not-run)(not-run)}
