## Configuration files in the style of INI, with Nim's string literals and `--option:value` lines.

import std/[lexbase, streams, tables]
import std/private/lexing

type
  CfgEventKind* = enum
    cfgEof, cfgSectionStart, cfgKeyValuePair, cfgOption, cfgError
  CfgEvent* = object of RootObj
    case kind*: CfgEventKind
    of cfgEof: discard
    of cfgSectionStart: section*: string
    of cfgKeyValuePair, cfgOption: key*, value*: string
    of cfgError: msg*: string
  CfgParser* = object of BaseLexer
    filename: string
  Config* = OrderedTableRef[string, OrderedTableRef[string, string]]

const bareCharacters = {'a' .. 'z', 'A' .. 'Z', '0' .. '9', '_', ' ', '\x80' .. '\xFF', '.', '/', '\\', '-'}

proc open*(c: var CfgParser, input: Stream, filename: string, lineOffset = 0) =
  lexbase.open(c, input)
  c.filename = filename
  c.lineNumber += lineOffset

proc close*(c: var CfgParser) = lexbase.close(c)
proc getColumn*(c: CfgParser): int = c.getColNumber(c.bufpos)
proc getLine*(c: CfgParser): int = c.lineNumber
proc getFilename*(c: CfgParser): string = c.filename
proc errorStr*(c: CfgParser, msg: string): string = c.place(c.filename) & " Error: " & msg
proc warningStr*(c: CfgParser, msg: string): string = c.place(c.filename) & " Warning: " & msg

proc ignoreMsg*(c: CfgParser, e: CfgEvent): string =
  ## A warning that the event was passed over.
  case e.kind
  of cfgSectionStart: c.warningStr("section ignored: " & e.section)
  of cfgKeyValuePair: c.warningStr("key ignored: " & e.key)
  of cfgOption: c.warningStr("command ignored: " & e.key & ": " & e.value)
  of cfgError: e.msg
  of cfgEof: ""

proc skipBlanks(c: var CfgParser) =
  while c.current in {' ', '\t', '\r', '\n', '#', ';'}:
    if c.current in {'#', ';'}: c.skipLine() else: c.advance()

proc take(c: var CfgParser, text: string): bool =
  for offset, wanted in text:
    if c.ahead(offset) != wanted: return false
  c.bufpos += text.len
  true

proc readEscape(c: var CfgParser, text: var string): bool =
  const (letters, values) = ("nNrRcClLfFeEaAbBvVtT'\"\\", "\n\n\r\r\r\r\n\n\f\f\e\e\a\a\b\b\v\v\t\t'\"\\")
  if c.current in letters:
    text.add values[letters.find(c.current)]
    inc c.bufpos
    return true
  let (base, longest) = if c.take("x") or c.take("X"): (16, 2) else: (10, 3)
  var (code, length) = (0, 0)
  while length < longest and hexValue(c.current) in 0 ..< base:
    code = code * base + hexValue(c.current)
    inc length
    inc c.bufpos
  result = length > 0 and code <= 255
  if result: text.add chr(code)

proc readSymbol(c: var CfgParser, text: var string): bool =
  ## A bare word, or a string literal.
  c.skipBlanks()
  let isRaw = c.current in {'r', 'R'} and c.ahead == '"'
  if isRaw: inc c.bufpos
  if c.take("\"\"\""):
    if c.current in NewLines: c.advance()
    while not c.take("\"\"\""):
      if c.current == EndOfFile: return false
      text.add(if c.current in NewLines: '\n' else: c.current)
      c.advance()
  elif c.take("\""):
    while not c.take("\""):
      if c.current in NewLines + {EndOfFile}: return false
      if not isRaw and c.take("\\"):
        if not c.readEscape(text): return false
      else:
        text.add c.current
        inc c.bufpos
  else:
    c.takeWhile(bareCharacters, text)
    while text.len > 0 and text[^1] == ' ': text.setLen text.high
    return text.len > 0
  true

proc failure(c: var CfgParser, expected: string): CfgEvent =
  result = CfgEvent(kind: cfgError, msg: c.errorStr(
    expected & " expected, but found: " & (if c.current == EndOfFile: "[EOF]" else: $c.current)))
  c.advance()

proc next*(c: var CfgParser): CfgEvent =
  c.skipBlanks()
  if c.current == EndOfFile: return CfgEvent(kind: cfgEof)
  var name, value: string
  if c.take("["):
    if not c.readSymbol(name): return c.failure("symbol")
    c.skipBlanks()
    return if c.take("]"): CfgEvent(kind: cfgSectionStart, section: name) else: c.failure("']'")
  let isOption = c.take("--")
  if not c.readSymbol(name): return c.failure("symbol")
  c.skipBlanks()
  if (c.take("=") or c.take(":")) and not c.readSymbol(value): c.failure("symbol")
  elif isOption: CfgEvent(kind: cfgOption, key: name, value: value)
  else: CfgEvent(kind: cfgKeyValuePair, key: name, value: value)

proc newConfig*(): Config = newOrderedTable[string, OrderedTableRef[string, string]]()

proc setSectionKey*(dict: var Config, section, key, value: string) =
  if section notin dict: dict[section] = newOrderedTable[string, string]()
  dict[section][key] = value

proc getSectionValue*(dict: Config, section, key: string, defaultVal = ""): string =
  if section in dict: dict[section].getOrDefault(key, defaultVal) else: defaultVal

proc delSection*(dict: var Config, section: string) = dict.del section

proc delSectionKey*(dict: var Config, section, key: string) =
  ## A section goes with its last key.
  if section in dict:
    dict[section].del key
    if dict[section].len == 0: dict.del section

iterator sections*(dict: Config): string =
  for section in dict.keys: yield section

proc loadConfig*(stream: Stream, filename: string = "[stream]"): Config =
  ## Reads as far as the first error. Keys before any section are in the section `""`.
  result = newConfig()
  var (parser, section) = (CfgParser(), "")
  parser.open(stream, filename)
  while true:
    let event = parser.next()
    case event.kind
    of cfgEof, cfgError: break
    of cfgSectionStart: section = event.section
    of cfgKeyValuePair: result.setSectionKey(section, event.key, event.value)
    of cfgOption: result.setSectionKey(section, "--" & event.key, event.value)
  parser.close()

proc loadConfig*(filename: string): Config = loadConfig(newStringStream(readFile(filename)), filename)

proc symbolText(text: string): string =
  var isBare = text.len > 0 and text[0] != ' ' and text[^1] != ' '
  for letter in text:
    if letter notin bareCharacters: isBare = false
    if letter >= '\x80' or letter == '\'': result.add letter else: result.addEscapedChar letter
  if isBare: text else: '"' & result & '"'

proc `$`*(dict: Config): string =
  for section, entries in dict:
    var lines = if section.len > 0: "[" & symbolText(section) & "]\n" else: ""
    for key, value in entries:
      let isOption = key.len > 2 and key[0 .. 1] == "--"
      lines.add(if isOption: "--" & symbolText(key[2 .. ^1]) else: symbolText(key))
      if value.len > 0: lines.add (if isOption: ':' else: '=') & symbolText(value)
      lines.add '\n'
    # The nameless section can only come first.
    if section.len > 0: result.add lines else: result.insert lines

proc writeConfig*(dict: Config, stream: Stream) = stream.write $dict
proc writeConfig*(dict: Config, filename: string) = writeFile(filename, $dict)
