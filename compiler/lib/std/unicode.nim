## UTF-8 text: runes, their classes and case, and routines like those of `strutils` that count in runes.

import std/private/ascii
import std/private/unicode/[data, utf8]

export utf8

const unicodeSpaces = [
  Rune 0x9, Rune 0xA, Rune 0xB, Rune 0xC, Rune 0xD, Rune 0x20, Rune 0x85, Rune 0xA0, Rune 0x1680, Rune 0x2000,
  Rune 0x2001, Rune 0x2002, Rune 0x2003, Rune 0x2004, Rune 0x2005, Rune 0x2006, Rune 0x2007, Rune 0x2008, Rune 0x2009,
  Rune 0x200A, Rune 0x2028, Rune 0x2029, Rune 0x202F, Rune 0x205F, Rune 0x3000]

include "private/unicode/text"
