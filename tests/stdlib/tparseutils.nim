discard """
  description: "std/parseutils: numbers and tokens"
  targets: "c js vm"
"""

import std/parseutils

proc main() =
  var (number, token) = (0, "")
  doAssert parseBin("0b1_01x", number) == 6 and number == 5
  doAssert parseOct("x0o17", number, 1) == 4 and number == 15
  doAssert parseHex("#fFa", number, maxLen = 3) == 3 and number == 255
  doAssert parseHex("zz", number) == 0 and number == 255
  var small: int8
  when not defined(js): doAssert parseHex("1FF", small) == 3 and small == -1
  doAssert parseInt("-1_2a", number) == 4 and number == -12 and parseInt("-", number) == 0
  doAssert parseSaturatedNatural("99999999999999999999", number) == 20 and number == high(int)
  var wide: BiggestInt
  doAssert parseBiggestInt("-2147483647", wide) == 11 and wide == -2147483647
  doAssertRaises(ValueError): discard parseBiggestInt("19223372036854775808", wide)
  var unsigned: uint
  var wideUnsigned: BiggestUInt
  doAssert parseUInt("+7", unsigned) == 2 and unsigned == 7
  doAssert parseBiggestUInt("2147483647", wideUnsigned) == 10 and wideUnsigned == 2147483647'u64
  doAssertRaises(ValueError): discard parseUInt("-1", unsigned)
  when not defined(js):
    doAssert parseBiggestInt("-9223372036854775808", wide) == 20 and wide == low(int64)
    doAssert parseBiggestUInt("18446744073709551615", wideUnsigned) == 20 and wideUnsigned == high(uint64)
  var real: float
  doAssert parseFloat("-1_0.5e-1x", real) == 9 and real == -1.05
  doAssert parseBiggestFloat("-INF", real) == 4 and real == NegInf and parseFloat("e5", real) == 0

  var letter: char
  doAssert parseChar("ab", letter, 1) == 1 and letter == 'b'
  doAssert parseIdent("a_1 b", token) == 3 and token == "a_1" and parseIdent("1a") == ""
  doAssert parseUntil("ab,c", token, ',') == 2 and token == "ab"
  doAssert parseUntil("ab,c", token, {'b'}) == 1 and token == "a"
  doAssert parseUntil("a-b--c", token, "--") == 3 and token == "a-b"
  doAssert parseWhile("aab", token, {'a'}) == 2 and token == "aa"
  doAssert skip("hello", "ell", 1) == 3 and skip("hello", "x") == 0 and skipIgnoreCase("HeL", "hEl") == 3
  doAssert skipUntil("abc", 'c') == 2 and skipUntil("abc", {'x'}) == 3
  doAssert skipWhile("aab", {'a'}) == 2 and skipWhitespace(" \t\nx") == 3
  doAssert captureBetween("f(x)", '(', ')') == "x" and captureBetween("a'b'c", '\'') == "b"

  var fragments: seq[(InterpolatedKind, string)]
  for fragment in interpolatedFragments("a$b ${c{d}}$$"): fragments.add fragment
  doAssert fragments == @[(ikStr, "a"), (ikVar, "b"), (ikStr, " "), (ikExpr, "c{d}"), (ikDollar, "$")]

when not defined(js): # Nim 1.6 has no 64-bit integers at compile time there.
  static: main()
main()
