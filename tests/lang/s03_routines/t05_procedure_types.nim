discard """
description: '''
A routine is a value. Passing a generic one infers its types from the parameter that takes it.
'''
targets: "c js vm"
"""

proc twice(step: proc (value: int): int, start: int): int = step(step(start))

block values:
  proc increment(value: int): int = value + 1
  var step: proc (value: int): int
  doAssert step.isNil
  step = increment
  doAssert twice(step, 0) == 2

## The expected type picks among overloads, and instantiates a generic.

block from_the_expected_type:
  proc grow(value: string): string = value & "!"
  proc grow(value: int): int = value * 10
  proc squared[T](value: T): T = value * value
  doAssert twice(grow, 1) == 100
  doAssert twice(squared, 3) == 81
  doAssert twice(proc (value: auto): auto = value - 1, 3) == 1

## Earlier arguments bind the input type, and the routine's body then decides the result type.

block in_both_directions:
  proc convert[A, B](value: A, change: proc (value: A): B): B = change(value)
  doAssert convert(12, proc (value: auto): auto = $value) == "12"

## With nothing to infer from, a generic routine is not a value.

block no_concrete_type:
  proc identity[T](value: T): T = value
  doAssert not compiles((let unknown = identity))
  let known = identity[char]
  doAssert known('k') == 'k'
