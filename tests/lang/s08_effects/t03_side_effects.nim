discard """
description: '''
A `func` reaches the world only through its parameters.
'''
targets: "c js vm"
"""

var total = 0
const step = 2

block parameters_and_constants:
  func advance(position: var int) = position += step
  advance(total)
  doAssert total == 2

## Even reading a global variable is a side effect.

block globals:
  doAssert not compiles(proc (): int {.noSideEffect.} = total)

## A `proc` that happens to have no side effects may be called.

block inference:
  proc pure(): int = step
  proc impure(): int = total
  doAssert compiles(proc (): int {.noSideEffect.} = pure())
  doAssert not compiles(proc (): int {.noSideEffect.} = impure())

block overriding:
  func counted(): int =
    {.cast(noSideEffect).}: inc total
    1
  doAssert counted() == 1
  doAssert total == 3

block chosen_routine:
  ## An expression that gives one of two routines keeps what both declare.
  func one(): int = 1
  func two(): int = 2
  func pick(isFirst: bool): int =
    let chosen = if isFirst: one else: two
    chosen()
  doAssert pick(false) == 2
