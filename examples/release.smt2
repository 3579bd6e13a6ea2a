; Can the release ship by day 12? Each variable is the day on which a task starts.
(set-logic QF_LIA)
(declare-const build Int)
(declare-const test Int)
(declare-const audit Int)
(declare-const docs Int)
(declare-const ship Int)

; A task of `days` days that starts on `start` is over when `next` starts.
(define-fun before ((start Int) (days Int) (next Int)) Bool (<= (+ start days) next))

(assert (! (>= build 0) :named |the build starts on day 0 at the earliest|))
(assert (! (before build 3 test) :named |tests follow the 3-day build|))
(assert (! (before build 3 audit) :named |the audit follows the 3-day build|))
(assert (! (before build 3 docs) :named |docs follow the 3-day build|))
(assert (! (before test 6 ship) :named |6 days of tests precede shipping|))
(assert (! (before audit 4 ship) :named |4 days of audit precede shipping|))
(assert (! (before docs 2 ship) :named |2 days of docs precede shipping|))
(assert (! (or (before test 6 audit) (before audit 4 test)) :named |tests and audit share the lab|))
(assert (! (>= audit 9) :named |the auditor is away until day 9|))
(assert (! (<= ship 12) :named |we ship by day 12|))
(check-sat)
