discard """
description: '''
An `openArray` parameter accepts any array or sequence, without copying it.
'''
targets: "c js vm"
"""

proc total(values: openArray[int]): int =
  for value in values: result += value

block any_container:
  doAssert total([1, 2]) == 3
  doAssert total(@[1, 2, 3]) == 6
  doAssert total([]) == 0

## Its indices start at zero, whatever the argument's were.

block indices:
  proc first(values: openArray[int]): int = values[0]
  let shifted: array[5 .. 6, int] = [50, 60]
  doAssert first(shifted) == 50

block part_of_a_container:
  doAssert total([1, 2, 3, 4].toOpenArray(1, 2)) == 5

block changing:
  proc clear(values: var openArray[int]) =
    for value in values.mitems: value = 0
  var values = @[1, 2]
  clear(values)
  doAssert values == @[0, 0]

## `varargs` collects separate arguments, and may pass each through a routine.

block variable_arguments:
  proc listed(items: varargs[string, `$`]): seq[string] = @items
  doAssert listed(1, 'a', true) == @["1", "a", "true"]
  doAssert listed().len == 0
