## A counter for any loop.

import std/macros

macro enumerate*(x: ForLoopStmt): untyped =
  ## `for i, a in enumerate(s)` counts from 0, and `for i, a in enumerate(start, s)` from `start`.
  let call = x[^2]
  var arguments: seq[NimNode]
  if call.kind == nnkDotExpr: arguments.add call[0]
  elif call[0].kind == nnkDotExpr: arguments.add call[0][0]
  if call.kind != nnkDotExpr: arguments.add call[1 ..^ 1]
  var variables = x[0 ..^ 3]
  if variables.len == 1 and variables[0].kind == nnkVarTuple: variables = variables[0][0 ..^ 2]
  if variables.len < 2: error("Missing second for loop variable", x)

  let counter = genSym(nskVar, "counter")
  # The counter moves on first, so that `continue` cannot skip it.
  let body = newStmtList(newLetStmt(variables[0], counter), newCall(bindSym"inc", counter), x[^1])
  let loop = newNimNode(nnkForStmt, x).add(variables[1 ..^ 1]).add(arguments[^1], body)
  newBlockStmt(newStmtList(newVarStmt(counter, if arguments.len > 1: arguments[0] else: newLit(0)), loop))
