discard """
description: '''
Operands are evaluated from left to right, and each keeps the value that it had then.
'''
labels: "nimskull"
"""

## Nim 1.6 reads a plain variable only when the call happens. NimSkull's dialect reads it in its turn.

var counter = 0

proc next(): int =
  inc counter
  counter

block arguments:
  proc three(a, b, c: int): seq[int] = @[a, b, c]

  doAssert three(counter, next(), counter) == @[0, 1, 1]

block operators_and_constructors:
  counter = 0
  doAssert counter + next() * 10 == 10
  doAssert (counter, next()) == (1, 2)
  doAssert [next(), counter, next()] == [3, 3, 4]

block strings:
  var text = "a"
  proc grow(): string =
    text.add "b"
    text

  doAssert text & grow() & text == "aabab"

## An assignment finds its destination before it evaluates its source.

block assignment:
  var slots = [0, 0, 0]
  counter = 0
  slots[counter] = next()
  doAssert slots == [1, 0, 0]

## `and` and `or` skip their right operand when the left decides.

block short_circuit:
  counter = 0
  doAssert not (false and next() > 0)
  doAssert true or next() > 0
  doAssert counter == 0
  if counter == 0 and (let got = next(); got > 0):
    doAssert got == 1

## A variable whose definition was skipped that way holds its default, whether or not a closure uses it.

block skipped_definition:
  proc run() =
    var seen: seq[string]
    for skips in [false, true]:
      if skips or (let word = "ran"; true):
        let read = proc (): string = word
        seen.add read()
    doAssert seen == @["ran", ""]

  run()
