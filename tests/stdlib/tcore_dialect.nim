discard """
  description: "Core library routines and rules that Nim 1.6 lacks, or has otherwise"
  targets: "c js vm"
  labels: "nimskull"
"""

import std/[enumutils, hashes, importutils, options, random, sequtils, strutils, tables, typetraits]

type Side = enum left, right

type Coin = enum penny = (1, "One"), dime = (10, "Ten")

doAssert dime.symbolName == "dime" and dime.symbolRank == 1

proc sideNamed(text: string): Side = genEnumCaseStmt(Side, text, nil, 0, 1, toLowerAscii)

var numbers = @[2, 1]
numbers.addUnique 1
numbers.addUnique 3
doAssert numbers == @[2, 1, 3] and numbers.minmax == (1, 3)
doAssert rangeBase(range[1'u8 .. 2'u8]) is uint8 and rangeBase(Natural(1)) is int
doAssert "ab".split("") == @["ab"] and "a!".count(PunctuationChars) == 1 and "a\n".allCharsInSet(PrintableChars)
doAssert rand(Side) in {left, right} and sideNamed("LEFT") == left
doAssertRaises(ValueError): discard sideNamed("up")

var groups: Table[char, seq[int]]
groups.mgetOrPut('a').add 1
let shared = newTable[char, int]()
inc shared.mgetOrPut('a')
doAssert groups['a'] == @[1] and shared['a'] == 1

let (first, second) = (new int, new int)
doAssert hash(cast[pointer](first)) == hash(cast[pointer](first))
doAssert hash(cast[pointer](first)) != hash(cast[pointer](second))

block: # Access is granted to one instance at a time.
  privateAccess(Option[int])
  doAssert some(1).val == 1 and not compiles(some('a').val)

block hash_in_halves:
  # On js, the running program multiplies in halves, and the compiler whole words.
  const
    words = [0'u64, 1, 456, 0xFFFF_FFFF'u64, 1'u64 shl 32, (1'u64 shl 53) + 1, 0xE703_7ED1_A0B4_28DB'u64,
      0x18FC_812E_5F4B_D724'u64, high(uint64)]
    expected = words.mapIt(hash(it))
  doAssert words.mapIt(hash(it)) == expected

block slice_at_the_end_of_int:
  var first = low(int) + 1
  doAssertRaises(IndexDefect): discard "abc"[first .. 1]
  doAssertRaises(RangeDefect): discard "abc"[2 .. 0]
