## Character helpers for modules that are too small to import `strutils`.

const
  blanks* = {' ', '\t', '\v', '\r', '\n', '\f'}
  identifierStarts* = {'a' .. 'z', 'A' .. 'Z', '_'}
  identifierParts* = {'a' .. 'z', 'A' .. 'Z', '0' .. '9', '_'}

func lowered*(c: char): char {.inline.} =
  if c in 'A' .. 'Z': char(ord(c) + 32) else: c

func digitValue*(c: char): int =
  ## For bases up to 16. Any other character gives a value that no base accepts.
  case c
  of '0' .. '9': ord(c) - ord('0')
  of 'a' .. 'f': ord(c) - ord('a') + 10
  of 'A' .. 'F': ord(c) - ord('A') + 10
  else: 16

func styleless*(name: string): string =
  ## `name` as identifiers are compared: only the first character keeps its case, or may be an underscore.
  for index, c in name:
    if index == 0: result.add c
    elif c != '_': result.add lowered(c)
