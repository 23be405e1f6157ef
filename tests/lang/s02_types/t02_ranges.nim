discard """
description: '''
A range type holds part of an ordinal type, and checks what is put in it.
'''
targets: "c js vm"
"""

type Die = range[1 .. 6]

block bounds:
  doAssert (low(Die).int, high(Die).int) == (1, 6)

## Arithmetic happens in the base type.

block arithmetic:
  let roll: Die = 6
  doAssert roll + roll == 12

## A constant is checked by the compiler, and any other value at run time.

block checks:
  doAssert not compiles(Die(7))
  var roll: Die = 1
  var seven = 7
  doAssertRaises(RangeDefect): roll = seven
  doAssert roll == 1

block first_element_decides:
  ## Numbers that a range holds take its type from the first element of a constructor.
  let counts = @[Positive(1), 2, 3]
  doAssert counts is seq[Positive]
  doAssert [Positive(1), 2'i64][1] is Positive
