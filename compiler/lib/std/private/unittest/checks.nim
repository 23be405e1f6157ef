# `check`, `require` and `expect`.

proc showOperand(source, value: string) = checkpoint source & " was " & value

template showIfPrintable(source: string, value: untyped) =
  when compiles(string($value)): showOperand(source, $value)

template snapshot(copy, variable: untyped) =
  when variable is var typeof(variable):
    let copy = variable
  else:
    template copy: untyped = variable

proc hasCall(node: NimNode): bool {.compileTime.} =
  for child in node:
    if hasCall(child): return true
  node.kind in nnkCallKinds

proc mentions(node, name: NimNode): bool {.compileTime.} =
  for child in node:
    if mentions(child, name): return true
  node.kind in {nnkIdent, nnkSym} and eqIdent(node, name)

proc needsVariable(operand: NimNode): bool {.compileTime.} =
  ## Literals and plain constructors stay in place, where they can take the other operand's type.
  case operand.kind
  of nnkPrefix: not (operand[0].eqIdent("@") and operand[1].kind == nnkBracket and operand[1].len == 0)
  of nnkCall, nnkCommand, nnkInfix, nnkCallStrLit, nnkDotExpr, nnkBracketExpr, nnkStmtListExpr: true
  of nnkPar: operand.len == 1 and (operand[0].kind in {nnkIdent, nnkSym} or needsVariable(operand[0]) or hasCall(operand))
  of nnkBracket, nnkTupleConstr: hasCall(operand)
  else: false

proc checkOne(condition: NimNode): NimNode {.compileTime.} =
  let steps = newStmtList()
  let report = newStmtList(newCall(bindSym"checkpoint", newLit(condition.lineInfo & ": Check failed: " & repr(condition))))
  var tested = condition
  let operator = if condition.kind in {nnkInfix, nnkPrefix}: $condition[0] else: ""
  if operator in ["==", "!=", "<", "<=", ">", ">=", "in", "notin", "not", "is", "isnot"]:
    tested = copyNimTree(condition)
    for index in 1 ..< condition.len:
      let operand = condition[index]
      let isName = operand.kind in {nnkIdent, nnkSym}
      if isName and index + 1 < condition.len and mentions(condition[^1], operand) and operator notin ["is", "isnot"]:
        # The other operand may change this variable.
        tested[index] = ident("unittestOperand")
        steps.add newCall(bindSym"snapshot", tested[index], operand)
      elif needsVariable(operand) and operator notin ["is", "isnot"]:
        tested[index] = genSym(nskLet, "operand")
        steps.add newLetStmt(tested[index], operand)
      elif not isName: continue
      report.add newCall(bindSym"showIfPrintable", newLit(repr(operand)), tested[index])
  report.add newCall(bindSym"recordFailure")
  let passing = newTree(nnkElifBranch, tested, newTree(nnkDiscardStmt, newEmptyNode()))
  newBlockStmt(steps.add(newTree(nnkIfStmt, passing, newTree(nnkElse, report))))

macro check*(conditions: untyped): untyped =
  ## Fails the test for each false condition, and shows the operands of a comparison. The test goes on.
  if conditions.kind != nnkStmtList: return checkOne(conditions)
  result = newStmtList()
  for condition in conditions:
    if condition.kind != nnkCommentStmt: result.add checkOne(condition)

template require*(conditions: untyped) =
  ## A `check` whose failure ends the program at once.
  let abortedBefore = abortOnError
  abortOnError = true
  try: check(conditions)
  finally: abortOnError = abortedBefore

proc failExpectation(place, outcome: string) =
  checkpoint place & ": Expect Failed, " & outcome & " exception was thrown."
  recordFailure()

macro expect*(exceptions: varargs[typed], body: untyped): untyped =
  ## Fails the test unless `body` raises one of `exceptions`.
  let place = newLit(body.lineInfo)
  let expected = newNimNode(nnkExceptBranch)
  for exception in exceptions: expected.add exception
  # Under an `if`, a body that always raises leaves the next statement reachable.
  let attempt = newStmtList(newIfStmt((newLit(true), body)), newCall(bindSym"failExpectation", place, newLit"no"))
  result = newTree(nnkTryStmt, attempt, expected.add(newTree(nnkDiscardStmt, newEmptyNode())))
  if exceptions.len > 0:
    result.add newTree(nnkExceptBranch, newCall(bindSym"failExpectation", place, newLit"unexpected"))
