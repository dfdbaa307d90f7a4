;; One cell of the algorithm in viterbi.ts, two scores at a time and with few branches to mispredict.
;; viterbi-simd.ts lays out the records, which point to one another by address:
;;
;;   state   0 row (0 if it has none)   4 first step   8 past its last step   12 first unit   16 past its last unit
;;           20 address of the end from which it is of no use   24 whether it is queued
;;   step    0 weight   8 rule (-1: that of its state)   12 move   16 run of the symbol taken   20 state left
;;   unit    0 weight   8 rule   12 state reached
;;   move    0 best score in this cell   8 its rule   12 state reached   16 run of the symbol taken
;;   run     0 row   4 first end   8 past the last end (0 if the symbol does not begin here)
;;
;; An end is given times 8. A row's score is at row + end, and its rule $span bytes further on.
(module
  (import "host" "memory" (memory 1))
  (import "host" "reserve" (func $reserve (param i32) (result i32)))
  ;; Lists: the states that have a row, those of them that have units, a ring of those whose units are due,
  ;; the states of the cell, and the moves that it makes.
  (import "host" "active" (global $active i32))
  (import "host" "withUnits" (global $withUnits i32))
  (import "host" "ring" (global $ring i32))
  (import "host" "present" (global $present i32))
  (import "host" "due" (global $due i32))

  (global $activeTop (mut i32) (i32.const 0))
  (global $withUnitsTop (mut i32) (i32.const 0))
  (global $dueTop (mut i32) (i32.const 0))
  (global $firstEnd (mut i32) (i32.const 0))
  (global $span (mut i32) (i32.const 0))
  (global $free (mut i32) (i32.const 0))
  (global $limit (mut i32) (i32.const 0))

  ;; Forgets the rows. New ones are put at $free, and cover $span bytes of ends from $firstEnd.
  (func (export "begin") (param $free i32) (param $firstEnd i32) (param $span i32)
    (block $done (loop $next
      (br_if $done (i32.le_u (global.get $activeTop) (global.get $active)))
      (global.set $activeTop (i32.sub (global.get $activeTop) (i32.const 4)))
      (i32.store (i32.load (global.get $activeTop)) (i32.const 0))
      (br $next)))
    (global.set $activeTop (global.get $active))
    (global.set $withUnitsTop (global.get $withUnits))
    (global.set $dueTop (global.get $due))
    (global.set $free (local.get $free))
    (global.set $firstEnd (local.get $firstEnd))
    (global.set $span (local.get $span)))

  (func (export "activeTop") (result i32) (global.get $activeTop))

  (func $addRow (export "addRow") (param $state i32) (result i32)
    (local $at i32) (local $stop i32) (local $row i32)
    (local.set $at (global.get $free))
    (local.set $row (i32.sub (local.get $at) (global.get $firstEnd)))
    (local.set $stop (i32.add (local.get $at) (global.get $span)))
    (global.set $free (i32.add (local.get $stop) (global.get $span)))
    (if (i32.gt_u (global.get $free) (global.get $limit))
      (then (global.set $limit (call $reserve (global.get $free)))))
    (loop $clear
      (v128.store (local.get $at) (v128.const f64x2 -inf -inf))
      (br_if $clear (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $stop))))
    (i32.store (local.get $state) (local.get $row))
    (i32.store (global.get $activeTop) (local.get $state))
    (global.set $activeTop (i32.add (global.get $activeTop) (i32.const 4)))
    (if (i32.ne (i32.load offset=12 (local.get $state)) (i32.load offset=16 (local.get $state))) (then
      (i32.store (global.get $withUnitsTop) (local.get $state))
      (global.set $withUnitsTop (i32.add (global.get $withUnitsTop) (i32.const 4)))))
    (local.get $row))

  ;; Copies the states of a list that have a score at $end, and returns the top of the copy.
  (func $select (param $from i32) (param $stop i32) (param $to i32) (param $end i32) (result i32)
    (local $state i32)
    (block $done (loop $next
      (br_if $done (i32.ge_u (local.get $from) (local.get $stop)))
      (i32.store (local.get $to) (local.tee $state (i32.load (local.get $from))))
      (local.set $to (i32.add (local.get $to) (i32.shl
        (f64.gt (f64.load (i32.add (i32.load (local.get $state)) (local.get $end))) (f64.const -inf))
        (i32.const 2))))
      (local.set $from (i32.add (local.get $from) (i32.const 4)))
      (br $next)))
    (local.get $to))

  ;; Applies unit rules until no score improves. The ring ends where $present begins.
  (func $applyUnits (param $end i32)
    (local $head i32) (local $tail i32) (local $state i32) (local $unit i32) (local $stop i32) (local $at i32)
    (local $score f64) (local $total f64)
    (local.set $tail
      (call $select (global.get $withUnits) (global.get $withUnitsTop) (global.get $ring) (local.get $end)))
    (local.set $head (local.get $tail))
    (block $done (loop $mark
      (br_if $done (i32.eq (local.get $head) (global.get $ring)))
      (local.set $head (i32.sub (local.get $head) (i32.const 4)))
      (i32.store offset=24 (i32.load (local.get $head)) (i32.const 1))
      (br $mark)))
    (loop $nextState
      (if (i32.eq (local.get $head) (local.get $tail)) (then (return)))
      (local.set $state (i32.load (local.get $head)))
      (local.set $head (i32.add (local.get $head) (i32.const 4)))
      (if (i32.eq (local.get $head) (global.get $present)) (then (local.set $head (global.get $ring))))
      (i32.store offset=24 (local.get $state) (i32.const 0))
      (local.set $score (f64.load (i32.add (i32.load (local.get $state)) (local.get $end))))
      (local.set $unit (i32.sub (i32.load offset=12 (local.get $state)) (i32.const 16)))
      (local.set $stop (i32.load offset=16 (local.get $state)))
      (loop $nextUnit
        (local.set $unit (i32.add (local.get $unit) (i32.const 16)))
        (br_if $nextState (i32.eq (local.get $unit) (local.get $stop)))
        (local.set $at (i32.load (local.tee $state (i32.load offset=12 (local.get $unit)))))
        (if (i32.eqz (local.get $at)) (then (local.set $at (call $addRow (local.get $state)))))
        (local.set $at (i32.add (local.get $at) (local.get $end)))
        (local.set $total (f64.add (local.get $score) (f64.load (local.get $unit))))
        (br_if $nextUnit (f64.le (local.get $total) (f64.load (local.get $at))))
        (f64.store (local.get $at) (local.get $total))
        (i32.store (i32.add (local.get $at) (global.get $span)) (i32.load offset=8 (local.get $unit)))
        (br_if $nextUnit (i32.load offset=24 (local.get $state)))
        (i32.store offset=24 (local.get $state) (i32.const 1))
        (i32.store (local.get $tail) (local.get $state))
        (local.set $tail (i32.add (local.get $tail) (i32.const 4)))
        (if (i32.eq (local.get $tail) (global.get $present)) (then (local.set $tail (global.get $ring))))
        (br $nextUnit))))

  ;; Takes some steps of the state whose score is at $at, and keeps the best for each move. Only a step whose
  ;; symbol begins at this end counts; $runs are that end's.
  (func $takeSteps (param $at i32) (param $step i32) (param $stop i32) (param $runs i32)
    (local $move i32) (local $better i32) (local $top i32) (local $inherited i32) (local $rule i32)
    (local $score f64) (local $total f64) (local $before f64)
    (local.set $score (f64.load (local.get $at)))
    (local.set $inherited (i32.load (i32.add (local.get $at) (global.get $span))))
    (local.set $top (global.get $dueTop))
    (block $done (loop $next
      (br_if $done (i32.ge_u (local.get $step) (local.get $stop)))
      (if (i32.load offset=8 (i32.add (local.get $runs) (i32.load offset=16 (local.get $step)))) (then
        (local.set $before (f64.load (local.tee $move (i32.load offset=12 (local.get $step)))))
        (local.set $total (f64.add (local.get $score) (f64.load (local.get $step))))
        (local.set $rule (i32.load offset=8 (local.get $step)))
        (local.set $better (f64.gt (local.get $total) (local.get $before)))
        (i32.store (local.get $top) (local.get $move))
        (local.set $top
          (i32.add (local.get $top) (i32.shl (f64.le (local.get $before) (f64.const -inf)) (i32.const 2))))
        (v128.store64_lane 0 (local.get $move)
          (f64x2.pmax (f64x2.splat (local.get $before)) (f64x2.splat (local.get $total))))
        (i32.store offset=8 (local.get $move) (select
          (select (local.get $inherited) (local.get $rule) (i32.lt_s (local.get $rule) (i32.const 0)))
          (i32.load offset=8 (local.get $move))
          (local.get $better)))))
      (local.set $step (i32.add (local.get $step) (i32.const 24)))
      (br $next)))
    (global.set $dueTop (local.get $top)))

  (func (export "takeNonterminals") (param $end i32) (param $runs i32)
    (local $from i32) (local $stop i32) (local $state i32)
    (call $applyUnits (local.get $end))
    (local.set $from (global.get $present))
    (local.set $stop (call $select (global.get $active) (global.get $activeTop) (local.get $from) (local.get $end)))
    (loop $next
      (if (i32.eq (local.get $from) (local.get $stop)) (then (return)))
      (local.set $state (i32.load (local.get $from)))
      (call $takeSteps (i32.add (i32.load (local.get $state)) (local.get $end))
        (i32.load offset=4 (local.get $state)) (i32.load offset=8 (local.get $state)) (local.get $runs))
      (local.set $from (i32.add (local.get $from) (i32.const 4)))
      (br $next)))

  ;; The steps by one terminal, from whichever of their states are in the cell.
  (func (export "takeTerminal") (param $end i32) (param $runs i32) (param $step i32) (param $stop i32)
    (local $row i32) (local $after i32)
    (loop $next
      (if (i32.eq (local.get $step) (local.get $stop)) (then (return)))
      (local.set $after (i32.add (local.get $step) (i32.const 24)))
      (if (local.tee $row (i32.load (i32.load offset=20 (local.get $step)))) (then
        (if (f64.gt (f64.load (i32.add (local.get $row) (local.get $end))) (f64.const -inf)) (then
          (call $takeSteps
            (i32.add (local.get $row) (local.get $end)) (local.get $step) (local.get $after) (local.get $runs))))))
      (local.set $step (local.get $after))
      (br $next)))

  ;; Offers each move's target the move's score plus that of the symbol it takes, for two ends at once.
  (func (export "makeMoves") (param $runs i32)
    (local $from i32) (local $top i32) (local $span i32) (local $move i32) (local $state i32) (local $run i32)
    (local $first i32) (local $stop i32) (local $useful i32) (local $source i32) (local $at i32)
    (local $score v128) (local $rule v128) (local $total v128) (local $before v128)
    (local.set $from (global.get $due))
    (local.set $top (global.get $dueTop))
    (local.set $span (global.get $span))
    (global.set $dueTop (global.get $due))
    (loop $nextMove
      (if (i32.eq (local.get $from) (local.get $top)) (then (return)))
      (local.set $move (i32.load (local.get $from)))
      (local.set $from (i32.add (local.get $from) (i32.const 4)))
      (local.set $state (i32.load offset=12 (local.get $move)))
      (local.set $run (i32.add (local.get $runs) (i32.load offset=16 (local.get $move))))
      (local.set $first (i32.load offset=4 (local.get $run)))
      (local.set $stop (i32.load offset=8 (local.get $run)))
      (local.set $useful (i32.load (i32.load offset=20 (local.get $state))))
      (local.set $stop (select (local.get $stop) (local.get $useful) (i32.lt_u (local.get $stop) (local.get $useful))))
      (local.set $score (v128.load64_splat (local.get $move)))
      (f64.store (local.get $move) (f64.const -inf))
      (br_if $nextMove (i32.ge_u (local.get $first) (local.get $stop)))
      (local.set $rule (v128.load32_splat offset=8 (local.get $move)))
      (local.set $at (i32.load (local.get $state)))
      (if (i32.eqz (local.get $at)) (then (local.set $at (call $addRow (local.get $state)))))
      (local.set $source (i32.add (i32.load (local.get $run)) (local.get $first)))
      (local.set $stop (i32.add (local.get $at) (local.get $stop)))
      (local.set $at (i32.add (local.get $at) (local.get $first)))
      (loop $nextPair
        (local.set $total (f64x2.add (local.get $score) (v128.load (local.get $source))))
        (local.set $before (v128.load (local.get $at)))
        (v128.store (local.get $at) (f64x2.pmax (local.get $before) (local.get $total)))
        (v128.store (i32.add (local.get $at) (local.get $span)) (v128.bitselect
          (local.get $rule)
          (v128.load (i32.add (local.get $at) (local.get $span)))
          (f64x2.gt (local.get $total) (local.get $before))))
        (local.set $source (i32.add (local.get $source) (i32.const 16)))
        (br_if $nextPair (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $stop))))
      (br $nextMove))))
