# A tree, written in the grammar's notation.

func escaped(letter: char, reserved: set[char]): string =
  if letter in reserved + {'\\'}: '\\' & letter
  elif letter in ' ' .. '~': $letter
  elif letter in '\a' .. '\r': '\\' & "abtlvfc"[ord(letter) - ord('\a')]
  else: '\\' & align($ord(letter), 3, '0')

func quoted(text: string): string =
  result = "'"
  for letter in text: result.add escaped(letter, {'\''})
  result.add '\''

func classText(choice: set[char]): string =
  const reserved = {'^', '-', ']'}
  let isNegated = card(choice) > 200
  let members = (if isNegated: {'\1' .. '\255'} - choice else: choice) - {'\0'}
  result = if isNegated: "[^" else: "["
  for letter in members:
    let (continues, goesOn) = (pred(letter) in members, letter < '\255' and succ(letter) in members)
    if not continues or not goesOn: result.add escaped(letter, reserved)
    elif pred(letter, 2) notin members: result.add '-'
  result.add ']'

func `$`*(r: Peg): string =
  template operand(): string = $r.operands[0]
  let mode =
    case r.kind
    of pkTerminalIgnoreCase, pkBackRefIgnoreCase: "i"
    of pkTerminalIgnoreStyle, pkBackRefIgnoreStyle: "y"
    else: ""
  case r.kind
  of pkEmpty .. pkWhitespace:
    ["()", ".", "_", "\\n", "\\letter", "\\lower", "\\upper", "\\title", "\\white"][ord(r.kind)]
  of pkTerminal .. pkChar: mode & quoted(r.text)
  of pkCharChoice: classText(r.choice)
  of pkNonTerminal: r.nt.name
  of pkSequence, pkList: "(" & r.operands.join(" ") & ")"
  of pkOrderedChoice: "(" & r.operands.join(" / ") & ")"
  of pkRule: r.operands.join(" <- ")
  of pkGreedyRep: operand() & "*"
  of pkGreedyRepChar: quoted(r.text) & "*"
  of pkGreedyRepSet: classText(r.choice) & "*"
  of pkGreedyAny: ".*"
  of pkOption: operand() & "?"
  of pkAndPredicate: "&" & operand()
  of pkNotPredicate: "!" & operand()
  of pkCapture: "{" & (if r.operands[0].kind == pkEmpty: "" else: operand()) & "}"
  of pkBackRef .. pkBackRefIgnoreStyle: mode & (if r.index < 0: "$^" & $(-r.index) else: "$" & $(r.index + 1))
  of pkSearch: "@" & operand()
  of pkCapturedSearch: "{@}" & operand()
  of pkStartAnchor: "^"

func escapePeg*(s: string): string =
  ## A pattern that matches exactly `s`.
  var isQuoted = false
  for letter in s:
    let isPlain = letter >= ' ' and letter notin {'\'', '"', '\\'}
    if isPlain != isQuoted: result.add '\''
    isQuoted = isPlain
    result.add(if isPlain: $letter else: "\\x" & toHex(ord(letter), 2))
  if isQuoted: result.add '\''
