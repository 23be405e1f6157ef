proc newEmptyNode*(): NimNode = newNimNode(nnkEmpty)
proc newNilLit*(): NimNode = newNimNode(nnkNilLit)

proc newTree*(kind: NimNodeKind, children: varargs[NimNode]): NimNode =
  newNimNode(kind).add(children)

proc textNode(kind: NimNodeKind, text: string): NimNode =
  result = newNimNode(kind)
  result.strVal = text

proc integerNode(kind: NimNodeKind, value: BiggestInt): NimNode =
  result = newNimNode(kind)
  result.intVal = value

proc floatNode(kind: NimNodeKind, value: BiggestFloat): NimNode =
  result = newNimNode(kind)
  result.floatVal = value

proc newStrLitNode*(s: string): NimNode = textNode(nnkStrLit, s)
proc newCommentStmtNode*(s: string): NimNode = textNode(nnkCommentStmt, s)
proc newIntLitNode*(i: BiggestInt): NimNode = integerNode(nnkIntLit, i)
proc newFloatLitNode*(f: BiggestFloat): NimNode = floatNode(nnkFloatLit, f)
proc toStrLit*(n: NimNode): NimNode = newStrLitNode(repr(n))

proc newCall*(theProc: NimNode, args: varargs[NimNode]): NimNode = newTree(nnkCall, theProc).add(args)
proc newCall*(theProc: string, args: varargs[NimNode]): NimNode = newCall(ident(theProc), args)
proc newStmtList*(stmts: varargs[NimNode]): NimNode = newTree(nnkStmtList, stmts)
proc newPar*(exprs: varargs[NimNode]): NimNode = newTree(nnkPar, exprs)
proc newBlockStmt*(label, body: NimNode): NimNode = newTree(nnkBlockStmt, label, body)
proc newBlockStmt*(body: NimNode): NimNode = newBlockStmt(newEmptyNode(), body)
proc newAssignment*(lhs, rhs: NimNode): NimNode = newTree(nnkAsgn, lhs, rhs)
proc newDotExpr*(a, b: NimNode): NimNode = newTree(nnkDotExpr, a, b)
proc newColonExpr*(a, b: NimNode): NimNode = newTree(nnkExprColonExpr, a, b)

proc newIdentDefs*(name, kind: NimNode, default = newEmptyNode()): NimNode =
  newTree(nnkIdentDefs, name, kind, default)

proc newVarStmt*(name, value: NimNode): NimNode = newTree(nnkVarSection, newIdentDefs(name, newEmptyNode(), value))
proc newLetStmt*(name, value: NimNode): NimNode = newTree(nnkLetSection, newIdentDefs(name, newEmptyNode(), value))

proc newConstStmt*(name, value: NimNode): NimNode =
  newTree(nnkConstSection, newTree(nnkConstDef, name, newEmptyNode(), value))

proc infix*(a: NimNode, op: string, b: NimNode): NimNode = newTree(nnkInfix, ident(op), a, b)
proc prefix*(node: NimNode, op: string): NimNode = newTree(nnkPrefix, ident(op), node)
proc postfix*(node: NimNode, op: string): NimNode = newTree(nnkPostfix, ident(op), node)

proc newIfStmt*(branches: varargs[tuple[cond, body: NimNode]]): NimNode =
  if branches.len == 0: error("If statement must have at least one branch")
  result = newNimNode(nnkIfStmt)
  for branch in branches: result.add newTree(nnkElifBranch, branch.cond, branch.body)

proc newProc*(name = newEmptyNode(), params: openArray[NimNode] = [newEmptyNode()], body: NimNode = newStmtList(),
              procType = nnkProcDef, pragmas: NimNode = newEmptyNode()): NimNode =
  ## `params` starts with the result type.
  if procType notin RoutineNodes: error("Expected one of " & $RoutineNodes & ", got " & $procType)
  pragmas.expectKind({nnkEmpty, nnkPragma})
  newTree(procType, name, newEmptyNode(), newEmptyNode(), newTree(nnkFormalParams, params), pragmas,
    newEmptyNode(), body)

proc newEnum*(name: NimNode, fields: openArray[NimNode], public, pure: bool): NimNode =
  ## A type section with one enum.
  if fields.len == 0: error("Enum must contain at least one field")
  var head = if public: postfix(name, "*") else: name
  if pure: head = newTree(nnkPragmaExpr, head, newTree(nnkPragma, ident("pure")))
  let members = newTree(nnkEnumTy, newEmptyNode()).add(fields)
  newTree(nnkTypeSection, newTree(nnkTypeDef, head, newEmptyNode(), members))

proc nestCalls(op, pack, innermost: NimNode, count: int): NimNode =
  result = innermost
  for index in countdown(count - 1, 0): result = newCall(op, pack[index], result)

proc nestList*(op: NimNode, pack: NimNode): NimNode =
  ## `[a, b, c]` becomes `op(a, op(b, c))`.
  nestCalls(op, pack, pack.last, pack.len - 1)

proc nestList*(op: NimNode, pack: NimNode, init: NimNode): NimNode =
  nestCalls(op, pack, init, pack.len)
