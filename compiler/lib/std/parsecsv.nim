## Comma-separated values, one row at a time.

import std/[lexbase, streams]
import std/private/lexing

type
  CsvRow* = seq[string]
  CsvParser* = object of BaseLexer
    row*: CsvRow
    headers*: seq[string]
    filename: string
    separator, quote, escape: char
    skipInitialSpace: bool
    currRow: int
  CsvError* = object of IOError

proc open*(self: var CsvParser, input: Stream, filename: string, separator = ',', quote = '"', escape = '\0',
           skipInitialSpace = false) =
  ## A `quote` of `'\0'` turns quoting off. Without an `escape`, a quote is doubled inside a quoted field.
  self = CsvParser(filename: filename, separator: separator, quote: quote, escape: escape,
                   skipInitialSpace: skipInitialSpace)
  lexbase.open(self, input)

proc open*(self: var CsvParser, filename: string, separator = ',', quote = '"', escape = '\0',
           skipInitialSpace = false) =
  var content: string
  try: content = readFile(filename)
  except IOError: raise newException(CsvError, "Error: cannot open: " & filename)
  open(self, newStringStream(content), filename, separator, quote, escape, skipInitialSpace)

proc close*(self: var CsvParser) = lexbase.close(self)

proc processedRows*(self: var CsvParser): int =
  ## How often `readRow` was called.
  self.currRow

proc reject(self: CsvParser, reason: string) {.noreturn.} =
  raise newException(CsvError, self.place(self.filename) & " Error: " & reason)

proc readField(self: var CsvParser): string =
  if self.skipInitialSpace:
    while self.current in {' ', '\t'}: inc self.bufpos
  if self.quote == '\0' or self.current != self.quote:
    self.takeWhile({low(char) .. high(char)} - NewLines - {self.separator, EndOfFile}, result)
    return
  let escape = if self.escape == '\0': self.quote else: self.escape
  inc self.bufpos
  while true:
    if self.current == escape and (escape != self.quote or self.ahead == self.quote): inc self.bufpos
    elif self.current == self.quote: break
    if self.current == EndOfFile: self.reject self.quote & " expected"
    result.add(if self.current in NewLines: '\n' else: self.current)
    self.advance()
  inc self.bufpos

proc readRow*(self: var CsvParser, columns = 0): bool =
  ## Fills `row`, or gives false at the end. Blank lines are passed over. With `columns`, a row must have that many.
  inc self.currRow
  self.row.setLen 0
  while self.current in NewLines: self.advance()
  if self.current == EndOfFile: return false
  self.row.add self.readField()
  while self.current == self.separator:
    inc self.bufpos
    self.row.add self.readField()
  if self.current notin NewLines + {EndOfFile}: self.reject self.separator & " expected"
  if columns > 0 and self.row.len != columns:
    self.reject $columns & " columns expected, but found " & $self.row.len & " columns"
  true

proc readHeaderRow*(self: var CsvParser) =
  ## Reads the names that `rowEntry` goes by.
  if self.readRow(): self.headers = self.row

proc rowEntry*(self: var CsvParser, entry: string): var string =
  let column = self.headers.find(entry)
  if column < 0: raise newException(KeyError, "Entry `" & entry & "` doesn't exist")
  self.row[column]
