discard """
  description: "Small modules that every target has, and `varargsLen`"
  targets: "js vm"
  labels: "nimskull"
  output: '''
W: low 1
ERROR high
'''
"""

import std/[colors, cstrutils, decls, fenv, lenientops, logging, options, ropes, sums, varints, wrapnils]

block numbers:
  doAssert 1 + 0.5 == 1.5 and 3'f32 / 2 is float32 and 1 < 1.5 and not (2.5 <= 2)
  doAssert 1.0 + epsilon(float) > 1.0 and 1.0 + epsilon(float) / 2 == 1.0 and mantissaDigits(float32) == 24
  doAssert sumKbn([1.0, 1e100, 1.0, -1e100]) == 2.0 and sumPairs([0.5, 1.5]) == 2.0

block variableLengths:
  for (number, length) in [(240'u64, 1), (241'u64, 2), (2287'u64, 2), (2288'u64, 3), (67824'u64, 4), (1'u64 shl 24, 5)]:
    var (bytes, again) = (default(array[maxVarIntLen, byte]), 0'u64)
    doAssert writeVu64(bytes, number) == length and readVu64(bytes, again) == length and again == number
  doAssert encodeZigzag(-2) == 3 and decodeZigzag(3) == -2

block text:
  doAssert cstring"abc".startsWith("ab") and cmpIgnoreStyle("a_B", "Ab") == 0 and cmpIgnoreCase("a", "B") < 0
  doAssert $(parseColor("TEAL") + rgb(1, 200, 0)) == "#01FF80" and not isColor("tea") and colRed - colWhite == colBlack
  let joined = "${2}$$$1" % [rope(1), "a" & rope("b")]
  doAssert $joined == "ab$1" and joined.len == 4 and joined[3] == '1' and joined[4] == '\0'

proc aliases() =
  var numbers = @[1, 2]
  var second {.byaddr.} = numbers[1]
  second += 5
  doAssert numbers == [1, 7]
aliases()

type Link = ref object
  next: Link
  items: seq[int]
  case hasLabel: bool
  of true: label: string
  of false: discard

proc chains() =
  var calls = 0
  proc following(link: Link): Link = (inc calls; link.next)
  let link = Link(next: Link(hasLabel: true, label: "x", items: @[4]))
  doAssert ?.link.next.label == "x" and ?.link.label == "" and ?.link.next.next.next.items[0] == 0
  doAssert ?.link.following.items[0] == 4 and calls == 1
  doAssert ??.link.next.label == some("x") and isNone(??.link.next.next.hasLabel)
chains()

template count(arguments: varargs[untyped]): int = varargsLen(arguments)
doAssert count() == 0 and count(a, b + c) == 2

block logs:
  newConsoleLogger(fmtStr = "$levelid: ").log(lvlWarn, "low ", 1)
  addHandler newConsoleLogger(lvlError)
  info "dropped"
  error "high"
  setLogFilter lvlNone
  fatal "dropped"
