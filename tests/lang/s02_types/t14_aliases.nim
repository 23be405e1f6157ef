discard """
description: '''
An alias is the type that it names. Only texts about the type show the difference.
'''
targets: "c js vm"
"""

import std/options

type
  Count = int
  Pair[T] = object
    first, second: T
  Point = Pair[float]
  Row[N: static int] = array[N, int]

block same_type:
  let count: Count = 2
  let plain: int = count
  doAssert Count is int and plain == count

block name_is_kept:
  var
    count: Count
    point: Point
  doAssert $typeof(count) == "Count"
  doAssert $typeof(point) == "Point"
  doAssert $typeof(1.byte) == "byte"

block generic_alias_is_more_specific:
  ## It wins against the routine for all arrays.
  proc `$`(row: Row): string = "row of " & $row.len
  var row: Row[3]
  doAssert $row == "row of 3"

block tuple_names_in_instances:
  ## A tuple without names suits one with names, also as a generic's argument.
  proc origin(): Option[tuple[x, y: int]] = some((3, 4))
  doAssert origin().get.y == 4
