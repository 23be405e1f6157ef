# Matching gives the length of the match, or -1.

type
  Captures* = object
    matches: array[0 .. MaxSubpatterns - 1, tuple[first, last: int]]
    ml: int ## How many captures there are. Those beyond `MaxSubpatterns` are counted, but not kept.
    origStart: int
  Silent = object
  Listener = proc (p: Peg, start, length: int, isLeaving: bool)

const noMatch = -1

func bounds*(c: Captures, i: range[0 .. MaxSubpatterns - 1]): tuple[first, last: int] = c.matches[i]

func textLength(s: string, start: int, text: string, kind: PegKind): int =
  if kind in {pkTerminal, pkChar, pkBackRef}: return if s.continuesWith(text, start): text.len else: noMatch
  let ignoresStyle = kind in {pkTerminalIgnoreStyle, pkBackRefIgnoreStyle}
  var position = start
  for wanted in text.runes:
    if ignoresStyle and wanted == Rune('_'): continue
    while ignoresStyle and position < s.len and s[position] == '_': inc position
    if position >= s.len or s.runeAt(position).toLower != wanted.toLower: return noMatch
    position += s.runeLenAt(position)
  position - start

func runeLength(s: string, start: int, kind: PegKind): int =
  if start >= s.len: return noMatch
  let rune = s.runeAt(start)
  let fits =
    case kind
    of pkLetter: rune.isAlpha
    of pkLower: rune.isLower
    of pkUpper: rune.isUpper
    of pkTitle: rune.isTitle
    of pkWhitespace: rune.isWhiteSpace
    else: true
  if fits: min(s.runeLenAt(start), s.len - start) else: noMatch

func leafLength(s: string, p: Peg, start: int, c: Captures): int =
  template oneIf(condition: bool): int = (if start < s.len and condition: 1 else: noMatch)

  case p.kind
  of pkAny: result = oneIf(true)
  of pkAnyRune, pkLetter .. pkWhitespace: result = runeLength(s, start, p.kind)
  of pkNewLine: result = if s.continuesWith("\r\n", start): 2 else: oneIf(s[start] in {'\r', '\n'})
  of pkTerminal .. pkChar: result = textLength(s, start, p.text, p.kind)
  of pkCharChoice: result = oneIf(s[start] in p.choice)
  of pkGreedyRepChar, pkGreedyRepSet:
    let wanted = if p.kind == pkGreedyRepChar: {p.text[0]} else: p.choice
    while start + result < s.len and s[start + result] in wanted: inc result
  of pkGreedyAny: result = s.len - start
  of pkStartAnchor: result = if start == c.origStart: 0 else: noMatch
  of pkBackRef .. pkBackRefIgnoreStyle:
    let index = if p.index < 0: c.ml + p.index else: p.index
    if index notin 0 ..< min(c.ml, MaxSubpatterns): return noMatch
    result = textLength(s, start, s.substr(c.matches[index].first, c.matches[index].last), p.kind)
  else: discard

proc lengthOf[L](s: string, p: Peg, start: int, c: var Captures, listener: L): int =
  template attempt(operand: Peg, offset = 0): int = lengthOf(s, operand, start + offset, c, listener)
  template keep(length: int) =
    if captured < MaxSubpatterns: c.matches[captured] = (start, start + length - 1)

  when L is Listener: listener(p, start, 0, false)
  let captured = c.ml
  case p.kind
  of pkNonTerminal: result = attempt(p.nt.rule)
  of pkSequence:
    for part in p.operands:
      let length = attempt(part, result)
      result = if length < 0: noMatch else: result + length
      if length < 0: break
  of pkOrderedChoice:
    for alternative in p.operands:
      result = attempt(alternative)
      if result >= 0: break
  of pkGreedyRep:
    while (let length = attempt(p.operands[0], result); length > 0): result += length
  of pkOption: result = max(attempt(p.operands[0]), 0)
  of pkAndPredicate: result = min(attempt(p.operands[0]), 0)
  of pkNotPredicate: result = if attempt(p.operands[0]) < 0: 0 else: noMatch
  of pkCapture:
    if p.operands[0].kind == pkEmpty:
      c.ml = max(c.ml - 1, 0)
    else:
      # The outer capture takes its number first, but `$^1` within it still means the one before.
      result = attempt(p.operands[0])
      if result >= 0:
        for index in countdown(min(c.ml, MaxSubpatterns - 1), captured + 1): c.matches[index] = c.matches[index - 1]
        keep result
        inc c.ml
  of pkSearch, pkCapturedSearch:
    result = noMatch
    if p.kind == pkCapturedSearch: inc c.ml
    for offset in 0 .. s.len - start:
      let length = attempt(p.operands[0], offset)
      if length >= 0:
        if p.kind == pkCapturedSearch: keep offset
        result = offset + length
        break
  else: result = leafLength(s, p, start, c)
  if result < 0: c.ml = captured
  when L is Listener: listener(p, start, result, true)

func rawMatch*(s: string, p: Peg, start: int, c: var Captures): int = lengthOf(s, p, start, c, Silent())

proc matchWithEvents(s: string, grammar: Peg, listener: Listener): int =
  var captures: Captures
  lengthOf(s, grammar, 0, captures, listener)

macro handlerFor(handlers, p, isLeaving: untyped): untyped =
  result = newStmtList()
  for handler in handlers:
    for phase in handler[^1]:
      if not (phase[0].eqIdent("enter") or phase[0].eqIdent("leave")): error("expected 'enter' or 'leave'", phase)
      let isKind = infix(newCall(bindSym"kind", p), "==", handler[0])
      result.add newIfStmt((infix(isKind, "and", infix(isLeaving, "==", newLit(phase[0].eqIdent("leave")))), phase[^1]))

template eventParser*(pegAst, handlers: untyped): (proc (s: string): int) =
  ## A matcher that runs code as it goes. `handlers` has a block for each `PegKind` of interest, which holds `enter`
  ## and `leave` blocks. These see `s`, `p` and `start`, and `leave` also sees `length`, which is -1 for a failure.
  block:
    let grammar = pegAst
    proc parser(text: string): int {.gensym.} =
      proc listener(node: Peg, position, matched: int, isLeaving: bool) {.gensym.} =
        template s(): string {.inject, used.} = text
        template p(): Peg {.inject, used.} = node
        let start {.inject, used.} = position
        let length {.inject, used.} = matched
        handlerFor(handlers, node, isLeaving)
      matchWithEvents(text, grammar, listener)
    parser
