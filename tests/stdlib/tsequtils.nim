discard """
  description: "std/sequtils: building, mapping, filtering and folding"
  targets: "c js vm"
"""

import std/sequtils

func isEven(x: int): bool = x mod 2 == 0

iterator firstTwo(): int =
  yield 1
  yield 2

proc main() =
  let numbers = @[3, 1, 4, 1]
  doAssert concat(@[1], @[2, 3]) == @[1, 2, 3] and [1, 2].cycle(2) == @[1, 2, 1, 2] and repeat(7, 2) == @[7, 7]
  doAssert numbers.count(1) == 2 and numbers.countIt(it > 1) == 2 and numbers.minIndex == 1 and numbers.maxIndex == 2
  doAssert numbers.deduplicate == @[3, 1, 4] and [1, 1, 2].deduplicate(true) == @[1, 2]
  doAssert zip(numbers, "ab") == @[(3, 'a'), (1, 'b')] and unzip([(1, 'a')]) == (@[1], @['a'])
  doAssert numbers.distribute(3) == @[@[3, 1], @[4], @[1]] and numbers.distribute(3, false)[2].len == 0
  doAssert numbers.map(isEven) == @[false, false, true, false] and numbers.mapIt($it) == @["3", "1", "4", "1"]
  doAssert numbers.filter(isEven) == @[4] and numbers.filterIt(it < 3) == @[1, 1]
  doAssert numbers.any(isEven) and not numbers.all(isEven) and numbers.allIt(it > 0) and not numbers.anyIt(it > 4)
  doAssert numbers.foldl(a - b) == -3 and numbers.foldr(a - b) == 5 and numbers.foldl(a & $b, ">") == ">3141"
  doAssert toSeq(1 .. 3) == @[1, 2, 3] and toSeq(firstTwo()) == @[1, 2] and toSeq(firstTwo) == @[1, 2]
  doAssert "ab".toSeq == @['a', 'b'] and toSeq(numbers.filter(isEven)) == @[4] and toSeq("a".pairs) == @[(0, 'a')]
  doAssert newSeqWith(2, @[0]) == @[@[0], @[0]] and mapLiterals([(1, 2)], `$`) == [("1", "2")]

  var edited = numbers
  edited.applyIt(it + 1)
  edited.apply(proc (x: int): int = x * 10)
  edited.apply(proc (x: var int) = inc x)
  edited.insert([0, 2], 1)
  doAssert edited == @[41, 0, 2, 21, 51, 21]
  edited.delete(3 .. 4)
  edited.keepItIf(it > 0)
  doAssert edited == @[41, 2, 21]
  edited.keepIf(isEven)
  var total = 0
  numbers.apply(proc (x: int) = total += x)
  doAssert edited == @[2] and total == 9

  let getters = [1, 2].mapIt(proc (): int = it)
  doAssert getters.mapIt(it()) == @[1, 2]

when not defined(js): # Nim 1.6 has no closures at compile time there.
  static: main()
main()

var negative = -1
doAssertRaises(RangeDefect): discard newSeqWith(negative, 0)
