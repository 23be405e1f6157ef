# The tree of a grammar, and its constructors.

const MaxSubpatterns* = 20

type
  PegKind* = enum
    pkEmpty, pkAny, pkAnyRune, pkNewLine, pkLetter, pkLower, pkUpper, pkTitle, pkWhitespace, pkTerminal,
    pkTerminalIgnoreCase, pkTerminalIgnoreStyle, pkChar, pkCharChoice, pkNonTerminal, pkSequence, pkOrderedChoice,
    pkGreedyRep, pkGreedyRepChar, pkGreedyRepSet, pkGreedyAny, pkOption, pkAndPredicate, pkNotPredicate, pkCapture,
    pkBackRef, pkBackRefIgnoreCase, pkBackRefIgnoreStyle, pkSearch, pkCapturedSearch, pkRule, pkList, pkStartAnchor
  NonTerminalFlag* = enum
    ntDeclared, ntUsed
  NonTerminal* = ref object
    name: string
    line, col: int
    flags: set[NonTerminalFlag]
    rule: Peg
  Peg* = object
    kind: PegKind
    text: string ## Of a terminal, or the one character.
    choice: set[char]
    nt: NonTerminal
    index: int ## Of a back reference: from 0, or from -1 for the latest capture.
    operands: seq[Peg]
  EInvalidPeg* = object of ValueError

func kind*(p: Peg): PegKind = p.kind
func term*(p: Peg): string = p.text
func ch*(p: Peg): char = p.text[0]
func nt*(p: Peg): NonTerminal = p.nt
func index*(p: Peg): range[-MaxSubpatterns .. MaxSubpatterns - 1] = p.index
func name*(nt: NonTerminal): string = nt.name
func line*(nt: NonTerminal): int = nt.line
func col*(nt: NonTerminal): int = nt.col
func flags*(nt: NonTerminal): set[NonTerminalFlag] = nt.flags
func rule*(nt: NonTerminal): Peg = nt.rule

func charChoice*(p: Peg): ref set[char] =
  new result
  result[] = p.choice

iterator items*(p: Peg): Peg =
  for operand in p.operands: yield operand

iterator pairs*(p: Peg): (int, Peg) =
  for index, operand in p.operands: yield (index, operand)

func term*(t: string): Peg = Peg(kind: if t.len == 1: pkChar else: pkTerminal, text: t)
func term*(t: char): Peg = term($t)
func termIgnoreCase*(t: string): Peg = Peg(kind: pkTerminalIgnoreCase, text: t)
func termIgnoreStyle*(t: string): Peg = Peg(kind: pkTerminalIgnoreStyle, text: t)
func charSet*(s: set[char]): Peg = Peg(kind: pkCharChoice, choice: s)
func any*(): Peg = Peg(kind: pkAny)
func anyRune*(): Peg = Peg(kind: pkAnyRune)
func newLine*(): Peg = Peg(kind: pkNewLine)
func unicodeLetter*(): Peg = Peg(kind: pkLetter)
func unicodeLower*(): Peg = Peg(kind: pkLower)
func unicodeUpper*(): Peg = Peg(kind: pkUpper)
func unicodeTitle*(): Peg = Peg(kind: pkTitle)
func unicodeWhitespace*(): Peg = Peg(kind: pkWhitespace)
func startAnchor*(): Peg = Peg(kind: pkStartAnchor)

func flattened(kind: PegKind, parts: openArray[Peg]): Peg =
  result = Peg(kind: kind)
  for part in parts:
    if part.kind == kind: result.operands.add part.operands else: result.operands.add part
  if result.operands.len == 1: return result.operands.pop()

func sequence*(a: varargs[Peg]): Peg = flattened(pkSequence, a)
func `/`*(a: varargs[Peg]): Peg = flattened(pkOrderedChoice, a)

func around(kind: PegKind, operand: Peg): Peg = Peg(kind: kind, operands: @[operand])

const alwaysMatching = {pkOption, pkGreedyRep, pkGreedyRepChar, pkGreedyRepSet, pkGreedyAny}

func `?`*(a: Peg): Peg = (if a.kind in alwaysMatching: a else: around(pkOption, a))

func `*`*(a: Peg): Peg =
  case a.kind
  of pkChar: Peg(kind: pkGreedyRepChar, text: a.text)
  of pkCharChoice: Peg(kind: pkGreedyRepSet, choice: a.choice)
  of pkAny, pkAnyRune: Peg(kind: pkGreedyAny)
  else: around(pkGreedyRep, a)

func `+`*(a: Peg): Peg = sequence(a, *a)
func `&`*(a: Peg): Peg = around(pkAndPredicate, a)
func `!`*(a: Peg): Peg = around(pkNotPredicate, a)
func endAnchor*(): Peg = !any()

func `!*`*(a: Peg): Peg =
  ## Searches for `a`.
  around(pkSearch, a)

func `!*\`*(a: Peg): Peg =
  ## Searches for `a`, and captures what comes before it.
  around(pkCapturedSearch, a)

func capture*(a: Peg = Peg(kind: pkEmpty)): Peg =
  ## Without an operand, it drops the latest capture.
  around(pkCapture, a)

func reference(kind: PegKind, index: int, reverse: bool): Peg =
  Peg(kind: kind, index: if reverse: -index else: index - 1)

func backref*(index: range[1 .. MaxSubpatterns], reverse: bool = false): Peg = reference(pkBackRef, index, reverse)

func backrefIgnoreCase*(index: range[1 .. MaxSubpatterns], reverse: bool = false): Peg =
  reference(pkBackRefIgnoreCase, index, reverse)

func backrefIgnoreStyle*(index: range[1 .. MaxSubpatterns], reverse: bool = false): Peg =
  reference(pkBackRefIgnoreStyle, index, reverse)

func newNonTerminal*(name: string, line, column: int): NonTerminal = NonTerminal(name: name, line: line, col: column)
func nonterminal*(n: NonTerminal): Peg = Peg(kind: pkNonTerminal, nt: n)

template letters*(): Peg = charSet({'A' .. 'Z', 'a' .. 'z'})
template digits*(): Peg = charSet({'0' .. '9'})
template whitespace*(): Peg = charSet({' ', '\9' .. '\13'})
template identChars*(): Peg = charSet({'A' .. 'Z', 'a' .. 'z', '0' .. '9', '_'})
template identStartChars*(): Peg = charSet({'A' .. 'Z', 'a' .. 'z', '_'})
template ident*(): Peg = sequence(identStartChars(), *identChars())
template natural*(): Peg = +digits()
