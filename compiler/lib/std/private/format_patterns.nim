## Reads the patterns of `strformat`.

type
  Field* = object
    expression*: string
    label*: string ## For `{x = }`, the text `x = `.
    specifier*: string

  Pattern* = object
    texts*: seq[string] ## What comes before each field, and after the last.
    fields*: seq[Field]

func copyLiteral(pattern: string, index: var int, into: var string, openChar, closeChar: char) =
  ## Copies the string or character literal at `index`, in which colons and brackets mean nothing.
  let quote = pattern[index]
  into.add quote
  inc index
  while index < pattern.len and pattern[index] != quote:
    if pattern[index] == '\\' and index + 1 < pattern.len:
      if pattern[index + 1] notin {openChar, closeChar, ':'}: into.add '\\'
      inc index
    into.add pattern[index]
    inc index
  if index < pattern.len:
    into.add quote
    inc index

func withLabel(source: string): Field =
  var last = source.high
  while last >= 0 and source[last] in {' ', '\t', '\n'}: dec last
  if last >= 0 and source[last] == '=': Field(expression: substr(source, 0, last - 1), label: source)
  else: Field(expression: source)

func readField(pattern: string, index: var int, openChar, closeChar: char): Field =
  var (source, depth) = ("", 0)
  while index < pattern.len and pattern[index] != closeChar and (pattern[index] != ':' or depth > 0):
    let c = pattern[index]
    # An apostrophe after a digit starts a suffix, as in `1'u8`.
    if c == '"' or (c == '\'' and pattern[index - 1] notin {'0' .. '9', 'a' .. 'f', 'A' .. 'F'}):
      copyLiteral(pattern, index, source, openChar, closeChar)
      continue
    if c == '\\' and index + 1 < pattern.len and pattern[index + 1] in {openChar, closeChar, ':'}: inc index
    elif c in {'(', '['}: inc depth
    elif c in {')', ']'}: dec depth
    source.add pattern[index]
    inc index
  result = withLabel(source)
  if index < pattern.len and pattern[index] == ':':
    inc index
    while index < pattern.len and pattern[index] != closeChar:
      result.specifier.add pattern[index]
      inc index
  if index >= pattern.len: raise newException(ValueError, "invalid format string: missing '" & closeChar & "'")
  inc index

func parsePattern*(pattern: string, openChar, closeChar: char): Pattern =
  if ':' in {openChar, closeChar}: raise newException(ValueError, "openChar and closeChar must not be ':'")
  var (text, index) = ("", 0)
  while index < pattern.len:
    let c = pattern[index]
    inc index
    if c != openChar and c != closeChar: text.add c
    elif index < pattern.len and pattern[index] == c:
      text.add c
      inc index
    elif c == openChar:
      result.texts.add move(text)
      result.fields.add readField(pattern, index, openChar, closeChar)
    else: raise newException(ValueError, "invalid format string: '" & c & "' instead of '" & c & c & "'")
  result.texts.add text
