# `scanp`. Overload the templates to scan something other than a string.

template atom*(input: string, idx: int, c: char): bool = idx < input.len and input[idx] == c
template atom*(input: string, idx: int, s: set[char]): bool = idx < input.len and input[idx] in s
template hasNxt*(input: string, idx: int): bool = idx < input.len
template success*(x: int): bool = x != 0
template nxt*(input: string, idx: int, step: int = 1) = inc(idx, step)

type
  Scanner = object
    input, position: NimNode
  Attempt = object
    ## The test may move the position even when it fails. `commit` runs once it has passed.
    test, commit: NimNode

proc expanded(scanner: Scanner, code: NimNode): NimNode =
  ## With `$_`, `$input` and `$index` replaced.
  if code.kind == nnkPrefix and code[0].eqIdent("$") and code[1].kind == nnkIdent:
    if code[1].strVal == "_": return newTree(nnkBracketExpr, scanner.input, scanner.position)
    if code[1].eqIdent("input"): return scanner.input
    if code[1].eqIdent("index") or code[1].eqIdent("pos"): return scanner.position
  result = copyNimNode(code)
  for child in code: result.add scanner.expanded(child)

proc hook(name: string): NimNode =
  case name
  of "atom": bindSym("atom", brForceOpen)
  of "hasNxt": bindSym("hasNxt", brForceOpen)
  of "success": bindSym("success", brForceOpen)
  else: bindSym("nxt", brForceOpen)

proc advance(scanner: Scanner, distance: NimNode): NimNode =
  newCall(hook"nxt", scanner.input, scanner.position, distance)

proc whole(attempt: Attempt): NimNode =
  infix(attempt.test, "and", newTree(nnkStmtListExpr, attempt.commit, newLit(true)))

proc finished(test: NimNode): Attempt = Attempt(test: test, commit: newStmtList())

template repeatedly(position, hasMore, matches: untyped, fewest, most: int): bool =
  var count = 0
  while count < most and hasMore:
    let start = position
    if not matches: break
    inc count
    if position == start: break
  count >= fewest

proc attemptFor(scanner: Scanner, pattern: NimNode): Attempt

proc repetition(scanner: Scanner, pattern, fewest, most: NimNode): Attempt =
  let hasMore = newCall(hook"hasNxt", scanner.input, scanner.position)
  finished newCall(bindSym"repeatedly", scanner.position, hasMore, scanner.attemptFor(pattern).whole, fewest, most)

proc withAction(pattern, action: NimNode): NimNode =
  ## The action of a repetition runs for each round.
  if pattern.kind == nnkPrefix and pattern[0].strVal in ["*", "+", "?"]:
    result = prefix(withAction(pattern[1], action), pattern[0].strVal)
  elif pattern.kind == nnkCurlyExpr:
    result = copyNimTree(pattern)
    result[0] = withAction(pattern[0], action)
  else:
    result = newTree(nnkExprColonExpr, pattern, action)

proc attemptFor(scanner: Scanner, pattern: NimNode): Attempt =
  let (input, position, unlimited) = (scanner.input, scanner.position, newLit(high(int32).int))
  case pattern.kind
  of nnkCharLit, nnkCurly, nnkAccQuoted:
    let wanted = if pattern.kind == nnkAccQuoted: pattern[0] else: pattern
    result = Attempt(test: newCall(hook"atom", input, position, wanted), commit: scanner.advance(newLit(1)))
  of nnkStrLit .. nnkTripleStrLit, nnkIdent, nnkCall, nnkCommand:
    let call =
      if pattern.kind == nnkIdent: newCall(pattern, input, position)
      elif pattern.kind in nnkCallKinds: scanner.expanded(pattern)
      else: newCall(bindSym"skip", input, pattern, position)
    let length = genSym(nskLet, "length")
    result = Attempt(test: newTree(nnkStmtListExpr, newLetStmt(length, call), newCall(hook"success", length)),
                     commit: scanner.advance(length))
  of nnkPar, nnkTupleConstr, nnkStmtList, nnkArgList:
    if pattern.len == 1: return scanner.attemptFor(pattern[0])
    result = finished newLit(true)
    for part in pattern: result.test = infix(result.test, "and", scanner.attemptFor(part).whole)
  of nnkExprColonExpr:
    result = scanner.attemptFor(pattern[0])
    result.commit = newStmtList(scanner.expanded(pattern[1]), result.commit)
  of nnkCurlyExpr: result = scanner.repetition(pattern[0], pattern[1], pattern[^1])
  of nnkPrefix:
    case pattern[0].strVal
    of "*": result = scanner.repetition(pattern[1], newLit(0), unlimited)
    of "+": result = scanner.repetition(pattern[1], newLit(1), unlimited)
    of "?": result = scanner.repetition(pattern[1], newLit(0), newLit(1))
    of "~":
      # It takes any other character, and passes at the end of the input.
      let start = genSym(nskLet, "start")
      let rewind = scanner.advance(infix(start, "-", position))
      let found = genSym(nskLet, "found")
      result.test = newTree(nnkStmtListExpr, newLetStmt(start, position),
                            newLetStmt(found, scanner.attemptFor(pattern[1]).test), rewind, prefix(found, "not"))
      result.commit = newIfStmt((newCall(hook"hasNxt", input, position), scanner.advance(newLit(1))))
    else: error("invalid pattern", pattern)
  of nnkInfix:
    let (left, right) = (pattern[1], pattern[2])
    case pattern[0].strVal
    of "->": result = scanner.attemptFor(withAction(left, right))
    of "^*", "^+":
      let rest = prefix(newTree(nnkTupleConstr, right, left), pattern[0].strVal[1 .. 1])
      result = scanner.attemptFor(prefix(newTree(nnkTupleConstr, left, rest), "?"))
    else: error("invalid pattern", pattern)
  else: error("invalid pattern", pattern)

macro scanp*(input, idx: typed, pattern: varargs[untyped]): bool =
  ## Matches the patterns in turn from `idx`, which it moves. It never backtracks.
  ##
  ## A pattern is a character, a set, a string, a call that gives a length, a tuple, `*E`, `+E`, `?E`, `~E`,
  ## `E{n, m}`, `E ^* separator`, `E ^+ separator` or `E -> action`. In an action, `$_` is the current character.
  let all = newTree(nnkTupleConstr)
  for part in pattern: all.add part
  Scanner(input: input, position: idx).attemptFor(all).whole
