discard """
description: '''
A concept matches each type for which its body compiles and its conditions hold.
'''
targets: "c js vm"
"""

type
  Sized = concept value
    value.len is int
  Source[T] = concept source
    source.peek is T
  Rope = object
  Dial = object

proc len(rope: Rope): int = 30
proc peek(dial: Dial): char = 'N'

block matching:
  doAssert string is Sized
  doAssert Rope is Sized
  doAssert Dial isnot Sized

block as_a_parameter:
  proc isEmpty(value: Sized): bool = value.len == 0
  doAssert isEmpty("") and not isEmpty(Rope())

## The body can infer the concept's own parameters.

block inference:
  proc twice[T](source: Source[T]): seq[T] = @[source.peek, source.peek]
  doAssert twice(Dial()) == @['N', 'N']
