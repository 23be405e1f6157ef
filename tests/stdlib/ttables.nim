discard """
  description: "std/tables: hash tables, ordered tables and count tables"
  targets: "c js vm"
"""

import std/[algorithm, sequtils, tables]

template exercise(initial: untyped) =
  block:
    var t = initial
    t["b"] = 2
    doAssert t.len == 2 and t["a"] == 1 and "b" in t and not t.hasKey("c")
    doAssert t.getOrDefault("c") == 0 and t.getOrDefault("c", 9) == 9
    doAssert t.hasKeyOrPut("a", 5) and not t.hasKeyOrPut("c", 3)
    t.mgetOrPut("d", 3) += 1
    t["a"] += 10
    for value in t.mvalues: value += 1
    for _, value in t.mpairs: value *= 2
    doAssert toSeq(t.keys).sorted == @["a", "b", "c", "d"] and toSeq(t.values).sorted == @[6, 8, 10, 24]
    var taken = 0
    doAssert t.pop("a", taken) and taken == 24 and not t.pop("a", taken)
    t.del "b"
    t.del "c"
    doAssert toSeq(t.pairs) == @[("d", 10)] and $t == """{"d": 10}""" and t != initial
    doAssertRaises(KeyError): discard t["a"]
    t.clear
    doAssert $t == "{:}"
    t["a"] = 1
    doAssert t == initial

template exerciseCounts(initial: untyped) =
  block:
    var t = initial
    t.inc 'c', 5
    t['d'] = 4
    t.merge initial
    doAssert t['a'] == 2 and t['z'] == 0 and t.getOrDefault('z', 7) == 7 and 'a' in t and t.hasKey('d')
    t.del 'd'
    doAssert t.len == 3 and t.largest == ('c', 5) and t.smallest == ('a', 2) and t != initial
    for count in t.mvalues: count += 1
    for _, count in t.mpairs: count *= 2
    var taken = 0
    doAssert t.pop('b', taken) and taken == 10
    t.sort
    doAssert toSeq(t.keys) == @['c', 'a'] and toSeq(t.values) == @[12, 6] and $t == "{'c': 12, 'a': 6}"
    t.clear
    doAssert toSeq(t.pairs).len == 0

proc main() =
  exercise({"a": 1}.toTable)
  exercise({"a": 1}.newTable)
  exercise({"a": 1}.toOrderedTable)
  exercise({"a": 1}.newOrderedTable)
  exerciseCounts(toCountTable("abb"))
  exerciseCounts(newCountTable("abb"))
  doAssert newTable[int, int]().len + newOrderedTable[int, int]().len + newCountTable[int]().len == 0
  doAssert initTable[int, int]().len + initOrderedTable[int, int]().len + initCountTable[int]().len == 0

  var squares: Table[int, int]
  var ordered: OrderedTable[int, int]
  for number in countdown(199, 0):
    squares[number] = number * number
    ordered[number] = number mod 2
  for number in countup(0, 199, 3): squares.del number
  for number in 0 .. 199: doAssert squares.getOrDefault(number, -1) == (if number mod 3 == 0: -1 else: number * number)
  doAssert toSeq(ordered.keys) == toSeq(countdown(199, 0))
  ordered.sort(proc (x, y: (int, int)): int = cmp(x[1], y[1]))
  doAssert toSeq(ordered.keys)[0 .. 1] == @[198, 196] and ordered[7] == 1

  var taken = 0
  squares.withValue(2, value): value[] = 5
  doAssert squares.take(2, taken) and taken == 5
  squares.withValue(2, value):
    doAssert false
  do:
    taken = 0
  doAssert taken == 0
  doAssert indexBy(@["a", "bb"], proc (x: string): int = x.len)[2] == "bb"
  doAssert newTableFrom(@["a"], proc (x: string): int = x.len)[1] == "a"

  when sizeof(int) == 8: # Programs come to depend on Nim's order.
    doAssert toSeq({"one": 1, "two": 2, "three": 3, "four": 4}.toTable.values) == @[2, 3, 1, 4]
    doAssert toSeq(squares.keys)[0 .. 5] == @[95, 151, 49, 178, 125, 167]

static: main()
main()
