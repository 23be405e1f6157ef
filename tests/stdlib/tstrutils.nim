discard """
  description: "std/strutils: searching, splitting, editing, parsing and formatting"
  targets: "c js vm"
"""

import std/strutils

type Color = enum red = 1, darkGreen = 4, blue = "navy"

template yielded(loop: untyped): seq[string] =
  var parts: seq[string]
  for part in loop: parts.add $part
  parts

proc main() =
  block characters:
    doAssert 'a'.isAlphaAscii and '1'.isAlphaNumeric and '1'.isDigit and '\v'.isSpaceAscii
    doAssert 'a'.isLowerAscii and not 'a'.isUpperAscii and " \n".isEmptyOrWhitespace
    doAssert "aB1".toLowerAscii == "ab1" and "aB1".toUpperAscii == "AB1" and "ab".capitalizeAscii == "Ab"
    doAssert 'Q'.toLowerAscii == 'q' and "Fo_O".normalize == "foo" and "Fo_O".nimIdentNormalize == "Foo"
    doAssert "Éa".toLower == "éa" and "éa".toUpper == "ÉA"
    doAssert cmpIgnoreCase("aB", "Ac") < 0 and cmpIgnoreStyle("a_B", "Ab") == 0
    doAssert "a_1".validIdentifier and not "1a".validIdentifier and "12".allCharsInSet(Digits)

  block searching:
    doAssert "abcab".find("ab", 1) == 3 and "abcab".find('c', last = 1) == -1 and "ab".find({'b'}) == 1
    doAssert "abcab".rfind("ab") == 3 and "abcab".rfind('a', last = 2) == 0 and "ab".rfind(Letters) == 1
    doAssert find(repeat("ab", 400) & "abc", "abc") == 800 and initSkipTable("lo").find("hello", "lo") == 3
    doAssert "ell" in "hello" and "a1".contains(Digits) and "hello".continuesWith("ll", 2)
    doAssert "ab".startsWith("a") and "ab".startsWith('a') and "ab".endsWith("") and not "".endsWith('b')
    doAssert "aaa".count("aa") == 1 and "aaa".count("aa", true) == 2 and "aba".count('a') == 2
    doAssert "a1b".count(Letters) == 2 and "a\r\nb\rc\n".countLines == 4
    doAssert abbrev("fa", ["fab", "fac"]) == -2 and abbrev("g", ["fab", "go"]) == 1

  block splitting:
    doAssert "a,,b".split(',') == @["a", "", "b"] and "a--b--c".split("--", 1) == @["a", "b--c"]
    doAssert " a".split == @["", "a"] and "".split(',') == @[""]
    doAssert "a.b.c".rsplit('.', 1) == @["a.b", "c"] and "a--b".rsplit("--") == @["a", "b"]
    doAssert "a b".rsplit == @["a", "b"] and " a  b c ".splitWhitespace(1) == @["a", "b c "]
    doAssert "a\r\nb\n".splitLines == @["a", "b", ""] and "a\rb".splitLines(true) == @["a\r", "b"]
    doAssert yielded("a,b".split(',')) == @["a", "b"] and yielded("a,b".split(",")) == @["a", "b"]
    doAssert yielded("a b".split) == @["a", "b"] and yielded("a b".rsplit) == @["b", "a"]
    doAssert yielded("a,b".rsplit(',')) == @["b", "a"] and yielded("a,b".rsplit(",")) == @["b", "a"]
    doAssert yielded("a  ".tokenize) == @["(token: \"a\", isSep: false)", "(token: \"  \", isSep: true)"]
    doAssert ["a", "b"].join("-") == "a-b" and [1, 2].join == "12"

  block editing:
    var text = "\nxxabcdyy\r\n\n"
    text.stripLineEnd
    doAssert text == "\nxxabcdyy\r\n"
    text.removeSuffix
    text.removePrefix
    text.removePrefix('x')
    text.removeSuffix('y')
    doAssert text == "abcd"
    text.removePrefix("a")
    text.removeSuffix("d")
    text.delete(0 .. 0)
    text.addSep
    doAssert text == "c, "
    doAssert " a ".strip == "a" and "xax".strip(leading = false, chars = {'x'}) == "xa"
    doAssert "aXa".replace("a", "bb") == "bbXbb" and "aXa".replace('a', 'b') == "bXb"
    doAssert "a ab a".replaceWord("a", "x") == "x ab x" and "ab".multiReplace({"a": "b", "b": "a"}) == "ba"
    doAssert "a\n\"".escape == "\"a\\x0A\\\"\"" and "a\n\"\\".escape.unescape == "a\n\"\\"

  block layout:
    doAssert '-'.repeat(2) & spaces(1) == "-- " and "a".align(3) == "  a" and "a".alignLeft(2, '.') == "a."
    doAssert "a".center(4) == " a  " and "a\nb".indent(2) == "  a\n  b" and " a\n   b".unindent == "a\nb"
    doAssert " a\n   b".dedent == "a\n  b" and "  a\n\n   b".indentation == 2
    doAssert "-1234567".insertSep(',') == "-1,234,567" and "-123".insertSep == "-123"

  block parsing:
    doAssert parseInt("-12") == -12 and parseBiggestInt("5") == 5 and parseUInt("7") == 7
    doAssert parseBiggestUInt("8") == 8 and parseFloat("1e3") == 1000 and parseBool("On") and not parseBool("n")
    doAssert parseBinInt("0b11") == 3 and parseOctInt("17") == 15 and parseHexInt("0xff") == 255
    doAssert fromBin[uint8]("11") == 3 and fromOct[int]("10") == 8 and fromHex[int8]("7F") == 127
    doAssert parseHexStr("4a4B") == "JK" and parseEnum[Color]("dark_green") == darkGreen
    doAssert parseEnum[Color]("navy") == blue and parseEnum("Red", blue) == blue
    for bad in ["", "1x", " 1"]:
      doAssertRaises(ValueError): discard parseInt(bad)
    doAssertRaises(ValueError): discard parseEnum[Color]("pink")

  block numbers:
    doAssert 5.toBin(4) == "0101" and 8.toOct(3) == "010" and 'A'.toOctal == "101" and intToStr(-7, 3) == "-007"
    doAssert 255'u16.toHex == "00FF" and (-2'i8).toHex(3) == "FFE" and "JK".toHex == "4A4B"
    var padded = "1.500e3"
    padded.trimZeros
    doAssert padded == "1.5e3"

  block substitution:
    doAssert "$2 $# $$ ${-1}x" % ["a", "b"] == "b a $ bx" and "$my_name!" % ["myName", "N"] == "N!"
    doAssert "<$1>" % "a" == "<a>" and "$1+$2".format(1, 'c') == "1+c"
    var text = "x"
    text.addf("=$1", 2)
    doAssert text == "x=2"
    doAssertRaises(ValueError): discard "$3" % ["a"]

static: main()
main()

# Nim 1.6 formats floats only at run time.
doAssert formatFloat(1.256, ffDecimal, 2, ',') == "1,26" and formatBiggestFloat(1.5, precision = 2) == "1.5"
doAssert formatSize(1536) == "1.5KiB" and formatSize(12, includeSpace = true) == "12 B"
doAssert formatEng(0.0125) == "12.5e-3" and formatEng(4700, siPrefix = true, unit = "V") == "4.7 kV"
