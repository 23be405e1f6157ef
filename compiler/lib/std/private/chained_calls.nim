## The rewriting that `dup` and `with` share.

import std/macros

proc placeSubject(target, subject: NimNode): NimNode {.compileTime.} =
  ## Makes the leftmost name of an assignment's target a field of `subject`.
  if target.kind in {nnkDotExpr, nnkBracketExpr}:
    result = copyNimTree(target)
    result[0] = placeSubject(target[0], subject)
  elif target.eqIdent("_"): result = subject
  else: result = newDotExpr(subject, target)

proc applyToSubject*(statements, step, subject: NimNode) {.compileTime.} =
  ## Adds `step` to `statements`, with `subject` in the place of `_`, or else as its first argument.
  case step.kind
  of nnkStmtList, nnkStmtListExpr, nnkArgList, nnkBracket:
    for child in step: applyToSubject(statements, child, subject)
  of nnkAsgn, nnkExprEqExpr:
    statements.add newAssignment(placeSubject(step[0], subject), step[1])
  of nnkInfix:
    statements.add newTree(nnkInfix, step[0], placeSubject(step[1], subject), step[2])
  of nnkCall, nnkCommand, nnkPrefix, nnkCallStrLit:
    let call = newNimNode(nnkCall, step)
    var isPlaced = false
    for part in step:
      let isPlaceholder = part.kind in {nnkIdent, nnkSym} and part.eqIdent("_")
      call.add(if isPlaceholder: subject else: part)
      isPlaced = isPlaced or isPlaceholder
    if step[0].kind == nnkDotExpr: call[0] = placeSubject(step[0], subject)
    elif not isPlaced: call.insert(1, subject)
    statements.add call
  of nnkCommentStmt: discard
  else: statements.add newCall(step, subject)
