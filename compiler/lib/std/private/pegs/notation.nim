# Reading the grammar's notation.

type Reader = object
  source, filename: string
  position, firstLine, firstColumn: int
  mode: char ## 'i' ignores case, 'y' ignores style, and 'v' is verbatim.
  skipped: Peg ## What `\skip` allows before each token.
  hasRules: bool
  rules: seq[NonTerminal]
  captureCount: int

func current(reader: Reader): char = (if reader.position < reader.source.len: reader.source[reader.position] else: '\0')

func place(reader: Reader): tuple[line, column: int] =
  result = (reader.firstLine, reader.firstColumn)
  for letter in reader.source.toOpenArray(0, min(reader.position, reader.source.len) - 1):
    result = if letter == '\n': (result.line + 1, 0) else: (result.line, result.column + 1)

func reject(reader: Reader, reason: string, where = reader.place) {.noreturn.} =
  raise newException(EInvalidPeg, reader.filename & "(" & $where.line & ", " & $where.column & ") Error: " & reason)

func skipBlanks(reader: var Reader) =
  while reader.current in Whitespace + {'#'}:
    if reader.current != '#': inc reader.position
    else:
      while reader.current notin {'\n', '\0'}: inc reader.position

func takeHere(reader: var Reader, text: string): bool =
  result = reader.source.continuesWith(text, reader.position)
  if result: reader.position += text.len

func take(reader: var Reader, text: string): bool =
  reader.skipBlanks()
  reader.takeHere(text)

func expect(reader: var Reader, text: string) =
  if not reader.take(text): reader.reject "'" & text & "' expected"

func takeAll(reader: var Reader, wanted: set[char], most = high(int)): string =
  while reader.current in wanted and result.len < most:
    result.add reader.current
    inc reader.position

func takeName(reader: var Reader): string =
  if reader.current in Letters + {'\128' .. '\255'}: result = reader.takeAll(IdentChars + {'\128' .. '\255'})

func isAtRule(reader: var Reader): bool =
  reader.skipBlanks()
  let start = reader.position
  result = reader.takeName().len > 0 and reader.take("<-")
  reader.position = start

func readCharacter(reader: var Reader): char =
  const (letters, values) = ("rclnfeabvt", "\r\r\n\n\f\e\a\b\v\t")
  let isEscaped = reader.takeHere("\\")
  result = reader.current
  if result in {'\0', '\r', '\n'}: reader.reject "the literal is not closed"
  if isEscaped and result in Digits:
    let code = parseInt(reader.takeAll(Digits, 3))
    if code > 255: reader.reject "invalid character code: " & $code
    return chr(code)
  inc reader.position
  if isEscaped and result in {'x', 'X'}:
    let code = reader.takeAll(HexDigits, 2)
    if code.len == 0: reader.reject "hexadecimal digits expected"
    result = chr(parseHexInt(code))
  elif isEscaped and result in Letters:
    if result.toLowerAscii notin letters: reader.reject "invalid escape: \\" & result
    result = values[letters.find(result.toLowerAscii)]

func readClass(reader: var Reader): Peg =
  let isNegated = reader.takeHere("^")
  var members: set[char]
  while not reader.takeHere("]"):
    let first = reader.readCharacter()
    let isRange = not reader.source.continuesWith("-]", reader.position) and reader.takeHere("-")
    members.incl {first .. (if isRange: reader.readCharacter() else: first)}
  charSet(if isNegated: {'\1' .. '\255'} - members else: members)

func termIn(mode: char, text: string): Peg =
  case mode
  of 'i': termIgnoreCase(text)
  of 'y': termIgnoreStyle(text)
  else: term(text)

func readLiteral(reader: var Reader, mode: char): Peg =
  ## A string, a back reference, or the end anchor.
  let opener = $reader.current
  inc reader.position
  if opener != "$":
    var text = ""
    while not reader.takeHere(opener): text.add reader.readCharacter()
    return termIn(mode, text)
  let reverse = reader.takeHere("^")
  let number = reader.takeAll(Digits, 3)
  if number.len == 0 and not reverse: return endAnchor()
  let index = parseInt("0" & number)
  if index notin 1 .. MaxSubpatterns or (not reverse and index > reader.captureCount):
    reader.reject "invalid back reference index: " & number
  reference(if mode == 'i': pkBackRefIgnoreCase elif mode == 'y': pkBackRefIgnoreStyle else: pkBackRef, index, reverse)

func readBuiltIn(reader: var Reader): Peg =
  let name = reader.takeAll(Letters)
  result =
    case name
    of "d", "D": digits()
    of "s", "S": whitespace()
    of "w", "W": identChars()
    of "a", "A": letters()
    of "n": newLine()
    of "ident": pegs.ident()
    of "letter": unicodeLetter()
    of "upper": unicodeUpper()
    of "lower": unicodeLower()
    of "title": unicodeTitle()
    of "white": unicodeWhitespace()
    else: reader.reject "unknown built-in: " & name
  if name[0] in 'A' .. 'Z': result.choice = {'\1' .. '\255'} - result.choice

func ruleNamed(reader: var Reader, name: string): NonTerminal =
  for known in reader.rules:
    if cmpIgnoreStyle(known.name, name) == 0: return known
  result = newNonTerminal(name, reader.place.line, reader.place.column)
  reader.rules.add result

func readToken(reader: var Reader): Peg =
  const literalStart = {'\'', '"', '$'}
  let following = reader.source.substr(reader.position + 1, reader.position + 1) & '\0'
  if reader.current in literalStart: return reader.readLiteral(reader.mode)
  if reader.current == '\\' and following[0] notin Letters - {'x'}: return term(reader.readCharacter())
  if reader.takeHere("\\"): return reader.readBuiltIn()
  if reader.takeHere("["): return reader.readClass()
  if reader.takeHere("."): return any()
  if reader.takeHere("_"): return anyRune()
  if reader.takeHere("^"): return startAnchor()
  let name = reader.takeName()
  if name.len == 0:
    reader.reject "expression expected, but found: " & (if reader.current == '\0': "[EOF]" else: $reader.current)
  if name in ["i", "y", "v"] and reader.current in literalStart: return reader.readLiteral(name[0])
  if not reader.hasRules: return termIn(reader.mode, name)
  let rule = reader.ruleNamed(name)
  rule.flags.incl ntUsed
  nonterminal(rule)

func readChoice(reader: var Reader): Peg

func readTerm(reader: var Reader): Peg =
  if reader.take("&"): return &reader.readTerm()
  if reader.take("!"): return !reader.readTerm()
  if reader.take("{@}") or reader.take("@@"):
    inc reader.captureCount
    return !*\reader.readTerm()
  if reader.take("@"): return !*reader.readTerm()
  if reader.take("("):
    result = reader.readChoice()
    reader.expect ")"
  elif reader.take("{"):
    if reader.take("}"): return capture()
    let outer = reader.skipped
    result = reader.readChoice()
    reader.expect "}"
    inc reader.captureCount
    # What is skipped before the capture stays out of it.
    result = if outer.kind == pkEmpty: capture(result) else: sequence(outer, capture(result))
  else:
    result = reader.readToken()
    if reader.skipped.kind != pkEmpty and result.kind notin {pkNonTerminal, pkStartAnchor}:
      result = sequence(reader.skipped, result)
  while true:
    if reader.take("?"): result = ?result
    elif reader.take("*"): result = *result
    elif reader.take("+"): result = +result
    else: break

func readChoice(reader: var Reader): Peg =
  var alternatives: seq[Peg]
  while alternatives.len == 0 or reader.take("/"):
    var terms = @[reader.readTerm()]
    while not reader.isAtRule and reader.current notin {'/', ')', '}', '\0'}: terms.add reader.readTerm()
    alternatives.add sequence(terms)
  `/`(alternatives)

func readModifiers(reader: var Reader) =
  while true:
    let start = reader.position
    let name = if reader.take("\\"): reader.takeAll(Letters) else: ""
    if name in ["i", "y"]: reader.mode = name[0]
    elif name == "skip": reader.skipped = ?reader.readTerm()
    else:
      reader.position = start
      break

func readRules(reader: var Reader): Peg =
  while reader.isAtRule:
    let rule = reader.ruleNamed(reader.takeName())
    if ntDeclared in rule.flags: reader.reject "attempt to redefine: " & rule.name
    rule.flags.incl ntDeclared
    (rule.line, rule.col) = reader.place
    reader.expect "<-"
    rule.rule = reader.readChoice()
  for index, rule in reader.rules:
    if ntDeclared notin rule.flags: reader.reject("undeclared identifier: " & rule.name, (rule.line, rule.col))
    if ntUsed notin rule.flags and index > 0: reader.reject("unused rule: " & rule.name, (rule.line, rule.col))
  reader.rules[0].rule

func parsePeg*(pattern: string, filename = "pattern", line = 1, col = 0): Peg =
  ## Reads one expression, in which names stand for themselves, or a list of rules, of which the first is the start.
  ## The other arguments say where the pattern stands, for the message of an `EInvalidPeg`.
  var reader = Reader(source: pattern, filename: filename, firstLine: line, firstColumn: col, mode: 'v')
  reader.readModifiers()
  reader.hasRules = reader.isAtRule
  result = if reader.hasRules: reader.readRules() else: reader.readChoice()
  if reader.position < pattern.len: reader.reject "EOF expected, but found: " & reader.current

func peg*(pattern: string): Peg = parsePeg(pattern)
