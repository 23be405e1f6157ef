discard """
description: '''
A character is one byte, and a string is a sequence of bytes.
'''
targets: "c js vm"
"""

block escapes:
  doAssert '\x41' == 'A'
  doAssert '\65' == 'A'
  doAssert "\t\\\"".len == 3
  doAssert "\n" == "\x0A"

## A code point is stored as UTF-8.

block unicode:
  doAssert "\u00E9" == "\xC3\xA9"
  doAssert "é".len == 2

## A raw string has no escapes. Two quotes stand for one.

block raw:
  doAssert r"a\n" == "a\\n"
  doAssert r"say ""hi""" == "say \"hi\""

## Three quotes span lines. A line break right after the opening is dropped.

block long:
  const poem = """
up
down"""
  doAssert poem == "up\ndown"

## A name joined to a string is a call with a raw string.

block generalised:
  doAssert len"\n" == 2
