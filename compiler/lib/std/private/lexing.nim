## What the lexers of JSON, configuration files and CSV share.

import std/lexbase

func current*(lexer: BaseLexer): char {.inline.} = lexer.buf[lexer.bufpos]

func ahead*(lexer: BaseLexer, distance = 1): char =
  if lexer.bufpos + distance < lexer.buf.len: lexer.buf[lexer.bufpos + distance] else: EndOfFile

proc advance*(lexer: var BaseLexer) =
  ## Passes one character or one line break, but never the end.
  case lexer.current
  of '\r': lexer.bufpos = lexer.handleCR(lexer.bufpos)
  of '\n': lexer.bufpos = lexer.handleLF(lexer.bufpos)
  of EndOfFile: discard
  else: inc lexer.bufpos

proc takeWhile*(lexer: var BaseLexer, wanted: set[char], text: var string) =
  ## `wanted` must hold neither line breaks nor `EndOfFile`.
  while lexer.current in wanted:
    text.add lexer.current
    inc lexer.bufpos

proc skipLine*(lexer: var BaseLexer) =
  ## Stops at the line break.
  while lexer.current notin {'\r', '\n', EndOfFile}: inc lexer.bufpos

func place*(lexer: BaseLexer, filename: string): string =
  filename & "(" & $lexer.lineNumber & ", " & $lexer.getColNumber(lexer.bufpos) & ")"

func hexValue*(digit: char): int =
  ## -1 for any other character.
  case digit
  of '0' .. '9': ord(digit) - ord('0')
  of 'a' .. 'f': ord(digit) - ord('a') + 10
  of 'A' .. 'F': ord(digit) - ord('A') + 10
  else: -1
