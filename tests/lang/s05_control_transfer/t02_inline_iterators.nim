discard """
description: '''
A `for` loop runs its body once for each `yield` of its iterator.
'''
targets: "c js vm"
"""

var steps: seq[string]

iterator twice(label: string): int =
  steps.add label & " starts"
  yield 1
  steps.add label & " goes on"
  yield 2
  steps.add label & " ends"

## Control goes back and forth between the iterator and the body.

block interleaving:
  for number in twice("a"): steps.add $number
  doAssert steps == @["a starts", "1", "a goes on", "2", "a ends"]

## `continue` goes back to the iterator. `break` abandons it.

block jumps:
  steps = @[]
  for number in twice("b"):
    if number == 1: continue
    break
  doAssert steps == @["b starts", "b goes on"]

## An abandoned iterator still runs its `finally` sections.

block abandoned:
  iterator guarded(): int =
    try:
      yield 1
      yield 2
    finally:
      steps.add "closed"

  proc first(): int =
    for number in guarded(): return number

  steps = @[]
  doAssert first() == 1
  doAssert steps == @["closed"]

## Arguments are evaluated once, before the first round.

block arguments:
  var evaluations = 0
  proc limit(): int =
    inc evaluations
    3

  for number in 1 .. limit(): discard
  doAssert evaluations == 1

## An iterator can hand out places, and tuples that the loop takes apart.

block places:
  iterator corners(grid: var array[3, int]): tuple[index: int, cell: var int] =
    yield (0, grid[0])
    yield (2, grid[2])

  var grid = [1, 1, 1]
  for index, cell in corners(grid): cell += index + 1
  doAssert grid == [2, 1, 4]

## Counting up to a type's last value does not overflow.

block last_value:
  var total = 0
  for small in 126'i8 .. 127'i8: total += int(small)
  doAssert total == 253

block booleans:
  var seen: seq[bool]
  for truth in false .. true: seen.add truth
  doAssert seen == @[false, true]
