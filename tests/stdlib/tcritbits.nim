discard """
description: '''
`std/critbits`.
'''
targets: "c js vm"
"""

import std/[critbits, sequtils]

proc main() =
  var words = toCritBitTree(["tea", "to", "", "te", "ten", "a"])
  doAssert toSeq(words.items) == @["", "a", "te", "tea", "ten", "to"]
  doAssert toSeq(words.keysWithPrefix("te")) == @["te", "tea", "ten"]
  doAssert toSeq(words.itemsWithPrefix("tx")).len == 0
  doAssert words.containsOrIncl("to") and not words.missingOrExcl("a") and words.missingOrExcl("a")
  words.excl ""
  doAssert words.len == 4 and words.commonPrefixLen == 1 and $words == """{"te", "tea", "ten", "to"}"""

  var counts = toCritBitTree({"ab": 1})
  counts["b"] = 2
  counts.inc "ab"
  counts.incl "ac", 3
  counts["b"] += 1
  doAssert counts.containsOrIncl("b", 9) and counts.hasKey("ac")
  for value in counts.mvalues: value *= 10
  for value in counts.mvaluesWithPrefix("a"): value += 1
  for key, value in counts.mpairs: value += key.len
  for key, value in counts.mpairsWithPrefix("b"): value = 0
  doAssert $counts == """{"ab": 23, "ac": 33, "b": 0}"""
  doAssert toSeq(counts.values) == @[23, 33, 0] and toSeq(counts.valuesWithPrefix("ac")) == @[33]
  doAssert toSeq(counts.keys).len == 3 and toSeq(counts.pairs)[2 .. 2] == toSeq(counts.pairsWithPrefix("b"))
  doAssertRaises(KeyError): discard counts["a"]

static: main()
main()
