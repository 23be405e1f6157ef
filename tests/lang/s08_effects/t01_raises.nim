discard """
description: '''
`raises` lists the exceptions that may leave a routine. Without it, the list is inferred.
'''
targets: "c js vm"
"""

proc parseDigit(symbol: char): int =
  if symbol notin '0' .. '9': raise newException(ValueError, "not a digit")
  ord(symbol) - ord('0')

block inferred_through_calls:
  doAssert compiles(proc (): int {.raises: [ValueError].} = parseDigit('1'))
  doAssert not compiles(proc (): int {.raises: [].} = parseDigit('1'))

block a_base_type_covers_its_subtypes:
  proc broad(): int {.raises: [CatchableError].} = parseDigit('2')
  doAssert broad() == 2

block handled:
  proc orZero(symbol: char): int {.raises: [].} =
    try: parseDigit(symbol)
    except ValueError: 0
  doAssert orZero('x') == 0

## Defects are bugs, and are not tracked.

block defects:
  proc first(values: seq[int]): int {.raises: [].} =
    doAssert values.len > 0
    values[0]
  doAssert first(@[4]) == 4

## The list is part of a procedure type.

block procedure_types:
  var safe: proc (symbol: char): int {.raises: [].}
  doAssert not compiles((safe = parseDigit))
