discard """
  description: "std/sets: hash sets and ordered sets"
  targets: "c js vm"
"""

import std/[sequtils, sets]

template exercise(initial: untyped) =
  block:
    var s = initial
    s.incl 3
    s.excl 1
    doAssert s.len == 2 and s.card == 2 and 3 in s and 1 notin s and s != initial
    doAssert s.containsOrIncl(3) and not s.containsOrIncl(4) and s.missingOrExcl(1) and not s.missingOrExcl(4)
    s.clear
    doAssert $s == "{}"
    s.init
    s.incl 1
    s.incl 2
    doAssert s == initial and hash(s) == hash(initial)

proc main() =
  exercise([1, 2].toHashSet)
  exercise([1, 2].toOrderedSet)
  doAssert initHashSet[int]().len == 0 and initOrderedSet[int]().len == 0
  let (left, right) = (toHashSet("abc"), toHashSet("bcd"))
  doAssert left + right == toHashSet("abcd") and left * right == toHashSet("bc")
  doAssert left - right == toHashSet("a") and left -+- right == toHashSet("ad")
  doAssert left * right < left and left <= left and not (left < left) and not disjoint(left, right)
  doAssert left.map(proc (c: char): bool = c > 'a') == [false, true].toHashSet
  var letters = left
  letters.incl toOrderedSet("z")
  letters.excl right
  letters.excl 'a'
  doAssert letters['z'] == 'z' and letters.pop == 'z' and letters.len == 0
  doAssertRaises(KeyError): discard letters.pop
  doAssert $toOrderedSet("cac") == "{'c', 'a'}" and toSeq(toOrderedSet("ca").pairs) == @[(0, 'c'), (1, 'a')]
  doAssert toOrderedSet("ab") != toOrderedSet("ba")

static: main()
main()
