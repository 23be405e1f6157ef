discard """
description: '''
A distinct type has its base's representation, and none of its operations.
'''
targets: "c js vm"
"""

type
  Metres = distinct int
  Seconds = distinct int
  Count = int

## An alias, by contrast, is only another name.

block no_mixing:
  doAssert Count is int
  doAssert Metres isnot int
  doAssert not compiles(Metres(1) + Metres(2))
  doAssert int(Metres(3)) == 3

## `borrow` takes over an operation of the base type.

proc `+`(left, right: Metres): Metres {.borrow.}
proc `==`(left, right: Metres): bool {.borrow.}

block borrowing:
  doAssert Metres(1) + Metres(2) == Metres(3)
  doAssert not compiles(Metres(1) + Seconds(2))

## A conversion to the base type names the same location.

block in_place:
  var distance = Metres(1)
  inc int(distance)
  doAssert distance == Metres(2)
