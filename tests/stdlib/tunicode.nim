discard """
  description: "std/unicode: runes, case and UTF-8"
  targets: "c js vm"
"""

import std/unicode

proc main() =
  const text = "aß€😀"
  let euro = text.runeAtPos(2)
  doAssert text.runeLen == 4 and $text.toRunes == text and euro == Rune(0x20AC) and euro.size == 3
  doAssert text.runeAt(3) == euro and text.runeLenAt(6) == 4 and text.runeOffset(3) == 6 and text.runeOffset(4) == -1
  doAssert text.runeStrAtPos(1) == "ß" and text.runeSubStr(1, 2) == "ß€" and text.runeSubStr(-2, -1) == "€"
  doAssert text.runeReverseOffset(1) == (6, 4) and text.lastRune(5) == (euro, 3) and euro.toUTF8 == "€"
  doAssert text.validateUtf8 == -1 and "a\xC0\x80".validateUtf8 == 1 and Rune('a') <% euro and euro <=% euro
  var (position, rune, copy) = (1, Rune(0), "")
  fastRuneAt(text, position, rune)
  doAssert position == 3 and rune == Rune(0xDF)
  position = 0
  fastToUTF8Copy(euro, copy, position)
  for bytes in text.utf8: copy.add bytes
  for each in "é".runes: copy.add each
  doAssert position == 3 and copy == "€" & text & "é"

  doAssert "aÄω".toUpper == "AÄΩ" and "AĂĄЖ".toLower == "aăąж" and "aÄ1".swapCase == "Aä1"
  doAssert "élan vital".capitalize == "Élan vital" and "élan vital".title == "Élan Vital"
  doAssert Rune(0x1C6).toTitle.isTitle and Rune(0x416).isUpper and Rune(0x436).isLower and not euro.isLower
  doAssert "жα".isAlpha and not euro.isAlpha and "\u2003 ".isSpace and Rune(0xA0).isWhiteSpace
  doAssert cmpRunesIgnoreCase("Жa", "жA") == 0 and cmpRunesIgnoreCase("a", "Ж") < 0
  doAssert Rune(0x301).isCombining and "e\u0301x".graphemeLen(0) == 3 and "e\u0301ß".reversed == "ße\u0301"

  doAssert "a€b€c".split(euro, 1) == @["a", "b€c"] and "a\u00A0b".split == @["a", "b"]
  doAssert "a b".splitWhitespace == @["a", "b"] and "€abc".strip(runes = [euro]) == "abc" and "\u2003a ".strip == "a"
  doAssert euro.repeat(2) == "€€" and "ß".align(2) == " ß" and "ß".alignLeft(2, euro) == "ß€"
  doAssert "a  b".translate(proc (word: string): string = word & word) == "aa  bb"

static: main()
main()
