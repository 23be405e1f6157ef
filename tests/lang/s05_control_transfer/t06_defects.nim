discard """
description: '''
A failed run-time check raises a defect, with the same message on every target.
'''
labels: "nimskull"
"""

template failure(code: untyped): string =
  try:
    discard code
    "nothing"
  except Defect as defect:
    $defect.name & ": " & defect.msg

type
  Shape = object
    case isRound: bool
    of true: radius: int
    of false: side: int
  Animal = ref object of RootObj
  Cat = ref object of Animal

var
  zero = 0
  five = 5
  greatest = high(int64)
  empty: seq[int]
  letters: array[1 .. 3, char]
  square = Shape(isRound: false)

doAssert failure(letters[five]) == "IndexDefect: index 5 not in 1 .. 3"
doAssert failure(empty[zero]) == "IndexDefect: index out of bounds, the container is empty"
doAssert failure(greatest + 1) == "OverflowDefect: over- or underflow"
doAssert failure(five div zero) == "DivByZeroDefect: division by zero"
doAssert failure(range[0 .. 3](five)) == "RangeDefect: value out of range: 5 notin 0 .. 3"
doAssert failure(Cat(Animal())) == "ObjectConversionDefect: invalid object conversion"
doAssert failure(square.radius) ==
  "FieldDefect: field 'radius' is not accessible for type 'Shape' using 'isRound = false'"

## Unsigned arithmetic wraps instead.

var full = 255'u8
doAssert full + 1 == 0

## An index is checked with all its bits, though it may have more than an `int`.

block wide_index:
  let numbers = @[1, 2, 3]
  var index = 0x1_0000_0001'i64
  doAssertRaises(IndexDefect): discard numbers[index]
  doAssertRaises(IndexDefect): discard "abc"[uint64(index)]
