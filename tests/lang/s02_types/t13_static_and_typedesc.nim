discard """
description: '''
A `static` parameter takes a value that the compiler knows, and a `typedesc` parameter takes a type.
'''
targets: "c js vm"
"""

block static_values:
  proc zeros(count: static int): array[count, int] = discard
  doAssert zeros(1 + 1) == [0, 0]
  var count = 2
  doAssert not compiles(zeros(count))

## The value is part of a type, and is inferred from it.

block in_types:
  type Grid[Rows, Columns: static int] = object
    cells: array[Rows * Columns, int]
  proc turned[R, C: static int](grid: Grid[R, C]): Grid[C, R] = discard

  var grid: Grid[2, 3]
  doAssert grid.cells.len == 6
  doAssert turned(grid) is Grid[3, 2]
  doAssert turned(grid) isnot Grid[2, 3]

block types_as_arguments:
  proc unit(kind: typedesc[int]): int = 1
  proc unit(kind: typedesc[string]): string = "one"
  proc pair(T: typedesc): (T, T) = (T.unit, T.unit)
  doAssert pair(int) == (1, 1)
  doAssert pair(string) == ("one", "one")
