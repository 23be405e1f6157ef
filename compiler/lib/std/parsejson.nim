## Reads JSON as a series of tokens or events. Comments and trailing commas are allowed.

import std/[lexbase, parseutils, streams]
import std/private/lexing

type
  JsonEventKind* = enum
    jsonError, jsonEof, jsonString, jsonInt, jsonFloat, jsonTrue, jsonFalse, jsonNull, jsonObjectStart, jsonObjectEnd,
    jsonArrayStart, jsonArrayEnd
  TokKind* = enum
    tkError, tkEof, tkString, tkInt, tkFloat, tkTrue, tkFalse, tkNull, tkCurlyLe, tkCurlyRi, tkBracketLe, tkBracketRi,
    tkColon, tkComma
  JsonError* = enum
    errNone, errInvalidToken, errStringExpected, errColonExpected, errCommaExpected, errBracketRiExpected,
    errCurlyRiExpected, errQuoteExpected, errEOC_Expected, errEofExpected, errExprExpected
  Expectation = enum
    wholeValue, endOfInput, element, elementComma, memberName, memberColon, memberValue, memberComma
  JsonParser* = object of BaseLexer
    a*: string ## The text of the current string or number.
    tok*: TokKind
    kind: JsonEventKind
    err: JsonError
    expected: seq[Expectation] ## One for each open bracket, and one for the whole input.
    filename: string
    rawStringLiterals: bool
  JsonKindError* = object of ValueError
  JsonParsingError* = object of ValueError

const
  errorMessages*: array[JsonError, string] = [
    "no error", "invalid token", "string expected", "':' expected", "',' expected", "']' expected", "'}' expected",
    "'\"' or \"'\" expected", "'*/' expected", "EOF expected", "expression expected"]
  tokenNames: array[TokKind, string] = [
    "invalid token", "EOF", "string literal", "int literal", "float literal", "true", "false", "null", "{", "}", "[",
    "]", ":", ","]

proc open*(my: var JsonParser, input: Stream, filename: string, rawStringLiterals = false) =
  ## With `rawStringLiterals`, strings keep their quotes and escapes.
  lexbase.open(my, input)
  my.filename = filename
  my.expected = @[wholeValue]
  my.kind = jsonError
  my.rawStringLiterals = rawStringLiterals

proc close*(my: var JsonParser) = lexbase.close(my)
proc kind*(my: JsonParser): JsonEventKind = my.kind
proc str*(my: JsonParser): string = my.a
proc getInt*(my: JsonParser): BiggestInt = discard parseBiggestInt(my.a, result)
proc getFloat*(my: JsonParser): float = discard parseFloat(my.a, result)
proc getColumn*(my: JsonParser): int = my.getColNumber(my.bufpos)
proc getLine*(my: JsonParser): int = my.lineNumber
proc getFilename*(my: JsonParser): string = my.filename
proc errorMsg*(my: JsonParser): string = my.place(my.filename) & " Error: " & errorMessages[my.err]
proc errorMsgExpected*(my: JsonParser, e: string): string = my.place(my.filename) & " Error: " & e & " expected"

proc raiseParseErr*(p: JsonParser, msg: string) {.noreturn.} =
  ## `msg` names what was expected.
  raise newException(JsonParsingError, errorMsgExpected(p, msg))

proc readCodeUnit[Text](buf: Text, pos: var int): int =
  for _ in 1 .. 4:
    let digit = hexValue(buf[pos])
    if digit < 0: return -1
    result = result * 16 + digit
    inc pos

proc parseEscapedUTF16*(buf: cstring, pos: var int): int =
  ## Reads four hexadecimal digits, or gives -1.
  readCodeUnit(buf, pos)

proc addUtf8(text: var string, code: int) =
  let following = ord(code >= 0x80) + ord(code >= 0x800) + ord(code >= 0x10000)
  text.add chr([0, 0xC0, 0xE0, 0xF0][following] or code shr (6 * following))
  for index in countdown(following - 1, 0): text.add chr(0x80 or (code shr (6 * index) and 0x3F))

proc readUnicodeEscape(my: var JsonParser): bool =
  var code = readCodeUnit(my.buf, my.bufpos)
  if code in 0xD800 .. 0xDBFF:
    if my.current != '\\' or my.ahead != 'u': return false
    my.bufpos += 2
    let second = readCodeUnit(my.buf, my.bufpos)
    if second notin 0xDC00 .. 0xDFFF: return false
    code = 0x10000 + (code - 0xD800) shl 10 + (second - 0xDC00)
  if code >= 0: my.a.addUtf8 code
  code >= 0

proc readString(my: var JsonParser): TokKind =
  const (escapeLetters, escapedValues) = ("\\\"'/bfnrtv", "\\\"'/\b\f\n\r\t\v")
  let start = my.bufpos
  inc my.bufpos
  while my.current != '"':
    if my.current == EndOfFile:
      my.err = errQuoteExpected
      return tkError
    elif my.current == '\\' and my.ahead == 'u':
      my.bufpos += 2
      if not my.readUnicodeEscape():
        my.err = errInvalidToken
        return tkError
    elif my.current == '\\' and my.ahead in escapeLetters:
      my.a.add escapedValues[escapeLetters.find(my.ahead)]
      my.bufpos += 2
    else:
      my.a.add my.current
      my.advance()
  inc my.bufpos
  if my.rawStringLiterals: my.a = my.buf[start ..< my.bufpos]
  tkString

proc readNumber(my: var JsonParser): TokKind =
  template takeOne(wanted: set[char]): bool =
    my.current in wanted and (my.a.add my.current; inc my.bufpos; true)

  const digits = {'0' .. '9'}
  result = tkInt
  discard takeOne({'-'})
  my.takeWhile(digits, my.a)
  if takeOne({'.'}):
    result = tkFloat
    my.takeWhile(digits, my.a)
  if my.a in ["-", ".", "-."]: return tkError
  if takeOne({'e', 'E'}):
    result = tkFloat
    discard takeOne({'+', '-'})
    if my.current notin digits: return tkError
    my.takeWhile(digits, my.a)

proc skipBlanks(my: var JsonParser) =
  while true:
    if my.current in {' ', '\t', '\r', '\n'}: my.advance()
    elif my.current == '/' and my.ahead == '/': my.skipLine()
    elif my.current == '/' and my.ahead == '*':
      my.bufpos += 2
      while my.current != '*' or my.ahead != '/':
        if my.current == EndOfFile:
          my.err = errEOC_Expected
          return
        my.advance()
      my.bufpos += 2
    else: break

proc getTok*(my: var JsonParser): TokKind =
  ## Reads the next token into `tok` and `a`.
  my.a.setLen 0
  my.skipBlanks()
  case my.current
  of '-', '.', '0' .. '9': result = my.readNumber()
  of '"': result = my.readString()
  of EndOfFile: result = tkEof
  of 'a' .. 'z', 'A' .. 'Z', '_':
    my.takeWhile({'a' .. 'z', 'A' .. 'Z', '0' .. '9', '_'}, my.a)
    for word in tkTrue .. tkNull:
      if my.a == tokenNames[word]: result = word
  else:
    for mark in tkCurlyLe .. tkComma:
      if my.current == tokenNames[mark][0]: result = mark
    inc my.bufpos
  my.tok = result

proc eat*(p: var JsonParser, tok: TokKind) =
  ## Passes the current token, which must be `tok`.
  if p.tok != tok: raiseParseErr(p, tokenNames[tok])
  discard getTok(p)

proc reject(my: var JsonParser, error: JsonError) =
  my.kind = jsonError
  if my.tok != tkError or my.err == errNone: my.err = error

proc startValue(my: var JsonParser, afterwards: Expectation, otherwise: JsonError) =
  my.expected[^1] = afterwards
  case my.tok
  of tkString .. tkNull: my.kind = JsonEventKind(ord(jsonString) + ord(my.tok) - ord(tkString))
  of tkCurlyLe:
    my.kind = jsonObjectStart
    my.expected.add memberName
  of tkBracketLe:
    my.kind = jsonArrayStart
    my.expected.add element
  else: my.reject otherwise

proc next*(my: var JsonParser) =
  ## Moves to the next event. A member's name is a `jsonString`.
  let (token, expected) = (getTok(my), my.expected[^1])
  template pass(separator: TokKind, afterwards: Expectation, otherwise: JsonError) =
    if token == separator:
      my.expected[^1] = afterwards
      next(my)
    else: my.reject otherwise

  if token == tkBracketRi and expected in {element, elementComma}:
    my.kind = jsonArrayEnd
    discard my.expected.pop()
  elif token == tkCurlyRi and expected in {memberName, memberComma}:
    my.kind = jsonObjectEnd
    discard my.expected.pop()
  elif token == tkEof and expected in {wholeValue, endOfInput}:
    my.kind = jsonEof
  else:
    case expected
    of wholeValue: my.startValue(endOfInput, errEofExpected)
    of endOfInput: my.reject errEofExpected
    of element: my.startValue(elementComma, errBracketRiExpected)
    of elementComma: pass(tkComma, element, errBracketRiExpected)
    of memberName: (if token == tkString: my.startValue(memberColon, errNone) else: my.reject errCurlyRiExpected)
    of memberColon: pass(tkColon, memberValue, errColonExpected)
    of memberValue: my.startValue(memberComma, errExprExpected)
    of memberComma: pass(tkComma, memberName, errCurlyRiExpected)
