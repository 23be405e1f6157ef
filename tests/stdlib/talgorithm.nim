discard """
  description: "std/algorithm: sorting, searching and rearranging"
  targets: "c js vm"
"""

import std/algorithm

func byLength(a, b: string): int = cmp(a.len, b.len)

proc main() =
  var numbers: seq[int]
  for index in 0 ..< 101: numbers.add index * 37 mod 101
  doAssert not numbers.isSorted
  numbers.sort
  for index, number in numbers: doAssert index == number
  doAssert numbers.sorted(Descending) == numbers.reversed and 1 * Descending == -1
  doAssert ["bb", "c", "aa", "a"].sorted(byLength) == @["c", "a", "bb", "aa"]
  doAssert ["c", "bb", "a", "aa"].sorted(byLength, Descending) == @["bb", "aa", "c", "a"]
  doAssert [(1, 'b'), (2, 'a')].sortedByIt(it[1]) == @[(2, 'a'), (1, 'b')] and ["b", "aa"].isSorted(byLength)

  doAssert [1, 3, 5].binarySearch(5) == 2 and [1, 3, 5].binarySearch(2) == -1
  doAssert [1, 2, 2, 3].lowerBound(2) == 1 and [1, 2, 2, 3].upperBound(2) == 3
  var merged = @[9]
  merged.merge([1, 4], [2, 3, 5])
  doAssert merged == @[9, 1, 2, 3, 4, 5]

  var row = [1, 2, 3, 4]
  row.reverse(1, 3)
  doAssert row == [1, 4, 3, 2] and row.nextPermutation and row == [2, 1, 3, 4]
  doAssert row.prevPermutation and row == [1, 4, 3, 2]
  row.reverse
  doAssert row.rotateLeft(1) == 3 and row == [3, 4, 1, 2]
  doAssert row.rotatedLeft(-1) == @[2, 3, 4, 1] and row.rotatedLeft(1 .. 3, 1) == @[3, 1, 2, 4]
  row.fill(0)
  row.fill(1, 2, 7)
  doAssert row == [0, 7, 7, 0]
  doAssert product([@[1, 2], @[3, 4]]) == @[@[2, 4], @[1, 4], @[2, 3], @[1, 3]] and product([@[1], @[]]).len == 0

static: main()
main()
