discard """
description: '''
`var` names a value that can change, `let` one that cannot, and `const` one that the compiler knows.
'''
targets: "c js vm"
"""

block assignment:
  var score = 1
  score = score + 1
  doAssert score == 2

## A variable without an initial value starts as zero, or as empty.

block defaults:
  var
    count: int
    ready: bool
    title: string
  doAssert count == 0 and not ready and title == ""

## A definition in a loop starts afresh each time.

block in_a_loop:
  for round in 1 .. 2:
    var fresh: int
    doAssert fresh == 0
    fresh = round

block constants:
  const minutes = 24 * 60
  doAssert minutes == 1440
  var changing = 1
  doAssert not compiles((const copy = changing))

## An inner definition hides an outer one, from its end to the end of the block.

block shadowing:
  let depth = 1
  block:
    let depth = depth + 1
    doAssert depth == 2
  doAssert depth == 1
