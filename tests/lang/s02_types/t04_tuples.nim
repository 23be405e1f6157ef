discard """
description: '''
A tuple's type is its fields' types and names, in order.
'''
targets: "c js vm"
"""

block access:
  var entry = (word: "tea", count: 2)
  entry.count += 1
  doAssert entry[1] == 3
  doAssert $entry == """(word: "tea", count: 3)"""

## A tuple without names fits one with names. Different names do not fit.

block compatibility:
  let size: tuple[width, height: int] = (3, 4)
  doAssert size.height == 4
  doAssert not compiles((let point: tuple[x, y: int] = size))

## Unpacking evaluates the whole right side first. `_` skips a field.

block unpacking:
  var (first, _, last) = (1, 2, 3)
  (first, last) = (last, first)
  doAssert (first, last) == (3, 1)

block order:
  doAssert (1, "b") < (2, "a")
  doAssert (1, "a") < (1, "b")

block one_field:
  doAssert (1,) is tuple
  doAssert (1) is int
