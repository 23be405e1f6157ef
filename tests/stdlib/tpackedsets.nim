discard """
description: '''
`std/packedsets` and `std/intsets`.
'''
targets: "c js vm"
"""

import std/intsets

proc main() =
  var numbers = initIntSet()
  for number in countup(-1000, 1000, 7): numbers.incl number
  var total = 0
  for number in numbers: total += number
  doAssert (numbers.len, total) == (286, -715) and -993 in numbers and -992 notin numbers
  doAssert numbers.containsOrIncl(-1000) and not numbers.missingOrExcl(-1000) and numbers.missingOrExcl(-1000)

  let (low, high) = (toIntSet([1, 2, 100]), toIntSet([100, 200]))
  doAssert low + high == toIntSet([1, 2, 100, 200]) and $(low * high) == "{100}" and card(low - high) == 2
  doAssert symmetricDifference(low, high) == toIntSet([1, 2, 200]) and disjoint(low - high, high)
  doAssert low * high < low and low <= low and not (low < low)
  numbers.assign low
  numbers.excl high
  numbers.excl 1
  numbers.incl high
  doAssert numbers == toIntSet([2, 100, 200]) and low.len == 3
  numbers.clear()
  doAssert numbers.isNil

  type Colour = enum red, green, blue
  doAssert $toPackedSet([red, blue]) == "{red, blue}" and green notin initPackedSet[Colour]()

main()
