discard """
description: '''
`if` chooses a branch at run time, and `when` at compile time.
'''
targets: "c js vm"
"""

block first_true_branch:
  var taken = ""
  let size = 5
  if size > 9: taken = "large"
  elif size > 3: taken = "medium"
  elif size > 1: taken = "small"
  doAssert taken == "medium"

## With an `else`, it can be an expression.

block as_an_expression:
  let size = 5
  doAssert (if size mod 2 == 0: "even" else: "odd") == "odd"

## Nothing but a `bool` is a condition.

block conditions:
  doAssert not compiles(if 1: discard)

## A branch that `when` leaves out is not even checked, and the chosen one opens no scope.

block at_compile_time:
  when 1 > 2:
    noSuchRoutine()
  else:
    let chosen = "second"
  doAssert chosen == "second"

block branches_of_literals:
  ## When every branch is a whole number without a suffix, the expression converts as such a number does.
  var isBig = false
  let sign: float = if isBig: 1 else: -1
  doAssert sign == -1.0
  let step = 3'i8 + (if isBig: 1 else: 0)
  doAssert step is int8 and step == 3
