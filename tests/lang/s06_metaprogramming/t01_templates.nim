discard """
description: '''
A template's call is replaced by its body, with the arguments put in unevaluated.
'''
targets: "c js vm"
"""

block each_use_evaluates:
  template twice(action: untyped) =
    action
    action
  template never(action: untyped) = discard

  var count = 0
  twice: inc count
  never: inc count
  doAssert count == 2

## Arguments are trees, not text, so they keep their grouping.

block grouping:
  template doubled(value: int): int = value * 2
  doAssert doubled(1 + 2) == 6

## A `typed` argument is checked at the call, and an `untyped` one only where it lands.

block checking:
  template ignoreTyped(value: typed) = discard
  template ignoreUntyped(value: untyped) = discard
  doAssert not compiles(ignoreTyped(unknown))
  doAssert compiles(ignoreUntyped(unknown))

block building_names:
  template constant(name, value: untyped) =
    const `name Limit` {.inject.} = value
  constant(speed, 50)
  doAssert speedLimit == 50

## A parameter is replaced after a dot too, also in a template that another one defines.

block after_a_dot:
  template outer(): int =
    template measure(value, routine: untyped): int = value.routine
    measure("four", len)
  doAssert outer() == 4

template labelled(text: string): string = "<" & text & ">"

block wrapping_a_namesake:
  ## A template's body is bound before the template itself is known, so it can wrap another routine of its name.
  template labelled(text: string): string = labelled(text & "!")
  doAssert labelled("a") == "<a!>"

block literals:
  ## A literal that passes through a template's `int` still suits other number types.
  template blockSize(): int = 16
  template padded(extra: int): uint = 1'u + extra
  doAssert 33'u mod blockSize() == 1
  doAssert padded(3) == 4
  const typed: int = blockSize()
  doAssert not compiles(1'u + typed)
