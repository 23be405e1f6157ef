## A base for lexers, which counts lines. It reads its whole input when it is opened.

import std/streams

const
  EndOfFile* = '\0'
  NewLines* = {'\r', '\n'}

type BaseLexer* = object of RootObj
  bufpos*: int
  buf*: string ## Ends with `EndOfFile`.
  lineNumber*: int
  offsetBase*: int ## Always 0, since the buffer starts where the input does.
  input: Stream
  lineStart: int

proc open*(L: var BaseLexer, input: Stream, bufLen: int = 8192, refillChars: set[char] = NewLines) =
  ## Skips a UTF-8 byte order mark.
  L.input = input
  L.buf = input.readAll()
  L.buf.add EndOfFile
  L.bufpos = if L.buf.substr(0, 2) == "\xEF\xBB\xBF": 3 else: 0
  L.lineStart = L.bufpos
  L.lineNumber = 1

proc close*(L: var BaseLexer) = close(L.input)

proc handleLF*(L: var BaseLexer, pos: int): int =
  ## Call it at a line feed. Gives the position at which to go on.
  inc L.lineNumber
  L.lineStart = pos + 1
  L.lineStart

proc handleCR*(L: var BaseLexer, pos: int): int =
  ## Call it at a carriage return. It passes a following line feed too.
  handleLF(L, pos + ord(L.buf[pos + 1] == '\n'))

proc handleRefillChar*(L: var BaseLexer, pos: int): int = pos + 1
proc getColNumber*(L: BaseLexer, pos: int): int = abs(pos - L.lineStart)

proc getCurrentLine*(L: BaseLexer, marker: bool = true): string =
  ## With `marker`, a second line points at the current column.
  while L.buf[L.lineStart + result.len] notin NewLines + {EndOfFile}: result.add L.buf[L.lineStart + result.len]
  result.add '\n'
  if marker:
    for _ in 1 .. L.getColNumber(L.bufpos): result.add ' '
    result.add "^\n"
