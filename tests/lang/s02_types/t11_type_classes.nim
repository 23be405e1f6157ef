discard """
description: '''
A type class stands for several types, and makes a routine generic.
'''
targets: "c js vm"
"""

block alternatives:
  proc describe(value: int | string): string =
    when value is int: "number" else: "text"
  doAssert describe(1) == "number"
  doAssert describe("1") == "text"
  doAssert not compiles(describe('1'))

block built_in_classes:
  doAssert (1, 2) is tuple
  doAssert @[1] is seq
  doAssert char is Ordinal
  doAssert uint8 is (SomeInteger and not SomeSignedInt)

## A named class means one type throughout a signature, unless it is marked `distinct`.

block binding:
  type Key = char | string
  proc same(left, right: Key): string = $left & $right
  proc mixed(left: distinct Key, right: distinct Key): string = $left & $right
  doAssert same('a', 'b') == "ab"
  doAssert not compiles(same('a', "b"))
  doAssert mixed('a', "b") == "ab"

block unnamed_class_binds_apart:
  ## A class without a name is matched anew for each parameter, even where they share its spelling.
  proc sizes(a, b: int8 | int32): (int, int) = (sizeof(a), sizeof(b))
  doAssert sizes(1'i8, 1'i32) == (1, 4)
