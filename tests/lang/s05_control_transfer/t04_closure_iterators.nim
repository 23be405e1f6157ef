discard """
description: '''
A closure iterator is a value that goes on from its last `yield` each time that it is called.
'''
labels: "nimskull"
"""

## Nim 1.6 has no closure iterators on js. Here they exist on every target.

iterator upTo(last: int): int {.closure.} =
  var current = 1
  while current <= last:
    yield current
    inc current

## The call that runs off the end gives the default value, and only then is the iterator `finished`.

block by_hand:
  let numbers = upTo
  doAssert numbers(2) == 1
  doAssert numbers(2) == 2
  doAssert not finished(numbers)
  doAssert numbers(2) == 0
  doAssert finished(numbers)

## Naming the iterator makes a new instance. Copying an instance shares it.

block instances:
  let (first, second) = (upTo, upTo)
  let same = first
  doAssert first(9) == 1
  doAssert same(9) == 2
  doAssert second(9) == 1

block in_loops:
  var seen: seq[int]
  for number in upTo(3): seen.add number
  doAssert seen == @[1, 2, 3]

block capturing:
  proc wordsOf(text: string): iterator (): string =
    result = iterator (): string =
      var word = ""
      for letter in text & " ":
        if letter != ' ': word.add letter
        else:
          yield word
          word = ""

  let words = wordsOf("to be")
  var seen: seq[string]
  for word in words(): seen.add word
  doAssert seen == @["to", "be"]

## A `yield` can stand in any branch, and in any part of a `try`.

block everywhere:
  iterator tour(): string {.closure.} =
    for stop in 0 .. 2:
      case stop
      of 0: yield "case"
      elif stop == 1: yield "elif"
      else:
        try:
          yield "try"
          raise newException(ValueError, "except")
        except ValueError:
          yield "before"
          yield getCurrentExceptionMsg()
        finally:
          yield "finally"

  var seen: seq[string]
  for stop in tour():
    doAssert getCurrentException() == nil
    seen.add stop
  doAssert seen == @["case", "elif", "try", "before", "except", "finally"]

## An exception that leaves the iterator finishes it.

block raising:
  iterator broken(): int {.closure.} =
    raise newException(ValueError, "")

  let instance = broken
  doAssertRaises(ValueError): discard instance()
  doAssert finished(instance)

## A loop over a closure iterator is a series of calls, each with its arguments evaluated anew.

block arguments:
  var last = 5
  var seen: seq[int]
  for number in upTo(last):
    seen.add number
    last = 2
  doAssert seen == @[1, 2]

## `result` is what was yielded last.

block result_variable:
  iterator growing(): string {.closure.} =
    while true:
      yield result & "a"

  let next = growing
  doAssert [next(), next()] == ["a", "aa"]
