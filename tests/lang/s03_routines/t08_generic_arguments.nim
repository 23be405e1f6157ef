discard """
description: '''
Generic arguments may be named, or left to their defaults. Empty brackets make a routine generic.
'''
targets: "c js vm"
labels: "nimskull"
"""

type Record[Key; Value = int; Note = string] = object
  key: Key
  value: Value
  note: Note

block named_arguments:
  var record: Record[char, Note = bool]
  doAssert record.value is int and record.note is bool
  doAssert not compiles(Record[char, Other = bool])

block empty_brackets:
  ## The body is checked only when the routine is used.
  proc unused[](): int = "no number"

  proc which(x: int): string = "plain"
  proc which[T](x: T): string = "generic"
  doAssert which(1) == "plain"
  doAssert which[](1) == "generic"

block undecided_parameter:
  ## A routine whose generic parameter stays unknown is no candidate.
  proc parse[T](text: string): T = discard
  proc parse[T](text: T): int = text.len
  doAssert parse("abc") == 3

block class_that_starts_with_object:
  type Composite = object | tuple
  proc isComposite(value: Composite): bool = true
  doAssert isComposite(Record[int]()) and isComposite((1, 2))

block void_argument:
  ## A routine that needs no parameter left out wins over one whose parameter is `void`.
  type Box[T] = object
  proc open[T](box: Box[T]): string = "plain"
  proc open[T](box: Box[T], fallback: T): string = "with fallback"
  doAssert open(Box[void]()) == "plain"

{.push inline.}
proc countTo[T](limit: T): T =
  var count: T
  proc step() = inc count
  while count < limit: step()
  count
{.pop.}

block pushed_pragmas:
  ## What is pushed around a generic does not reach the routines inside it, so `step` may be a closure.
  doAssert countTo(3) == 3

block static_numbers:
  ## The value of a `static int` parameter suits other number types, as its literal would.
  type Ring[size: static int] = object
  proc wrap(value: uint32, size: static int): uint32 = value mod size
  proc share[size](ring: Ring[size]): float = 1.0 / size
  proc capacity(ring: Ring): uint = ring.size
  doAssert wrap(7, 4) == 3
  doAssert Ring[4]().share == 0.25
  doAssert Ring[4]().capacity == 4

  ## It is still an `int` first, and a variable that holds it is nothing else.
  proc kind(value: int64): string = "int64"
  proc kind(value: uint8): string = "uint8"
  proc kindOf(size: static int): string =
    let copy = size
    doAssert not compiles(1'u32 + copy)
    kind(size)
  doAssert kindOf(4) == "int64"
