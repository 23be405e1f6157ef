# Printing and parsing.

proc escapeJsonUnquoted*(s: string, result: var string) =
  const (special, letters) = ("\"\\\b\f\n\r\t", "\"\\bfnrt")
  for character in s:
    if character >= ' ' and character notin {'"', '\\'}: result.add character
    elif character in special: result.add '\\' & letters[special.find(character)]
    elif character == '\v': result.add "\\u000b"
    else: result.add "\\u00" & "01"[ord(character) shr 4] & "0123456789ABCDEF"[ord(character) and 15]

proc escapeJson*(s: string, result: var string) =
  ## Adds `s` as a string literal.
  result.add '"'
  escapeJsonUnquoted(s, result)
  result.add '"'

proc escapeJsonUnquoted*(s: string): string = escapeJsonUnquoted(s, result)
proc escapeJson*(s: string): string = escapeJson(s, result)

const compact = -1

proc addBreak(text: var string, indent, depth: int) =
  if indent == compact: return
  text.add '\n'
  for _ in 1 .. indent * depth: text.add ' '

proc addNode(text: var string, node: JsonNode, indent, depth: int) =
  case node.kind
  of JNull: text.add "null"
  of JBool: text.add $node.bval
  of JInt: text.add $node.num
  of JFloat: text.add $node.fnum
  of JString: (if node.isUnquoted: text.add node.str else: escapeJson(node.str, text))
  of JArray, JObject:
    var isFirst = true
    template startEntry() =
      if not isFirst: text.add ','
      isFirst = false
      text.addBreak(indent, depth + 1)

    if node.kind == JArray:
      text.add '['
      for element in node.elems:
        startEntry()
        text.addNode(element, indent, depth + 1)
    else:
      text.add '{'
      for key, value in node.fields:
        startEntry()
        escapeJson(key, text)
        text.add(if indent == compact: ":" else: ": ")
        text.addNode(value, indent, depth + 1)
    if node.len > 0: text.addBreak(indent, depth)
    text.add(if node.kind == JArray: ']' else: '}')

proc toUgly*(result: var string, node: JsonNode) =
  ## Adds the text without any blanks.
  result.addNode(node, compact, 0)

proc `$`*(node: JsonNode): string = toUgly(result, node)
proc pretty*(node: JsonNode, indent = 2): string = result.addNode(node, max(indent, 0), 0)

const deepestNesting = 1000

proc readNode(parser: var JsonParser, rawIntegers, rawFloats: bool, depth: int): JsonNode =
  template eachEntry(closer: TokKind, readEntry: untyped) =
    if depth > deepestNesting: parser.raiseParseErr(if closer == tkCurlyRi: "}" else: "]")
    discard parser.getTok()
    while parser.tok != closer:
      readEntry
      if parser.tok != tkComma: break
      discard parser.getTok()
    parser.eat closer
    return

  case parser.tok
  of tkString: result = newJString(parser.a)
  of tkInt:
    try: result = if rawIntegers: newRawNumber(parser.a) else: newJInt(parser.getInt)
    except ValueError: result = newRawNumber(parser.a)
  of tkFloat: result = if rawFloats: newRawNumber(parser.a) else: newJFloat(parser.getFloat)
  of tkTrue, tkFalse: result = newJBool(parser.tok == tkTrue)
  of tkNull: result = newJNull()
  of tkBracketLe:
    result = newJArray()
    eachEntry(tkBracketRi): result.add parser.readNode(rawIntegers, rawFloats, depth + 1)
  of tkCurlyLe:
    result = newJObject()
    eachEntry(tkCurlyRi):
      if parser.tok != tkString: parser.raiseParseErr "string literal as key"
      let key = parser.a
      discard parser.getTok()
      parser.eat tkColon
      result[key] = parser.readNode(rawIntegers, rawFloats, depth + 1)
  else: parser.raiseParseErr "{"
  discard parser.getTok()

iterator parseJsonFragments*(s: Stream, filename: string = "", rawIntegers = false, rawFloats = false): JsonNode =
  ## Values that follow one another. Closes the stream.
  var parser: JsonParser
  parser.open(s, filename)
  try:
    discard parser.getTok()
    while parser.tok != tkEof: yield parser.readNode(rawIntegers, rawFloats, 0)
  finally:
    parser.close()

proc parseJson*(s: Stream, filename: string = "", rawIntegers = false, rawFloats = false): JsonNode =
  ## A raw number, and an integer beyond 64 bits, becomes a string that prints without quotes. Closes the stream.
  var parser: JsonParser
  parser.open(s, filename)
  try:
    discard parser.getTok()
    result = parser.readNode(rawIntegers, rawFloats, 0)
    parser.eat tkEof
  finally:
    parser.close()

proc parseJson*(buffer: string, rawIntegers = false, rawFloats = false): JsonNode =
  parseJson(newStringStream(buffer), "input", rawIntegers, rawFloats)

proc parseFile*(filename: string): JsonNode = parseJson(newStringStream(readFile(filename)), filename)
