## Short forms for lambdas, procedure types, comprehensions and debugging.

import std/macros
import std/private/chained_calls

proc splitPragmas(head: NimNode): tuple[rest, pragmas: NimNode] {.compileTime.} =
  if head.kind == nnkPragmaExpr: (head[0], head[1]) else: (head, newEmptyNode())

proc listed(head: NimNode): seq[NimNode] {.compileTime.} =
  if head.kind notin {nnkPar, nnkTupleConstr}: return @[head]
  for element in head: result.add element

proc parameter(name, typ: NimNode): NimNode {.compileTime.} = newTree(nnkIdentDefs, name, typ, newEmptyNode())

macro `->`*(p, b: untyped): untyped =
  ## `(int, int) -> int` is a procedure type.
  let (head, pragmas) = splitPragmas(p)
  let parameters = newTree(nnkFormalParams, b)
  for index, element in listed(head):
    if element.kind == nnkExprColonExpr: parameters.add parameter(element[0], element[1])
    else: parameters.add parameter(ident("i" & $index), element)
  newTree(nnkProcTy, parameters, pragmas)

macro `=>`*(p, b: untyped): untyped =
  ## `(x, y) => x + y` is a lambda. A parameter without a type takes that of the next one that has a type.
  var (head, pragmas) = splitPragmas(p)
  let parameters = newTree(nnkFormalParams, ident"auto")
  if head.kind == nnkPar and head.len == 1 and head[0].kind == nnkInfix: head = head[0]
  if head.kind == nnkInfix and head[0].eqIdent("->"):
    parameters[0] = head[2]
    if pragmas.kind == nnkEmpty: (head, pragmas) = splitPragmas(head[1]) else: head = head[1]
  let elements = listed(head)
  var typ = ident"auto"
  for index in countdown(elements.high, 0):
    var name = elements[index]
    if name.kind == nnkExprColonExpr: (name, typ) = (name[0], name[1])
    if name.kind in {nnkSym, nnkOpenSymChoice, nnkClosedSymChoice}: name = ident($name)
    elif name.kind notin {nnkIdent, nnkAccQuoted, nnkPragmaExpr}: error("Incorrect procedure parameter.", name)
    parameters.insert(1, parameter(name, copyNimTree(typ)))
  newNimNode(nnkLambda, p).add(newEmptyNode(), newEmptyNode(), newEmptyNode(), parameters, pragmas, newEmptyNode(), b)

macro dump*(x: untyped): untyped =
  ## Prints an expression and its value.
  newCall(bindSym"debugEcho", newLit(repr(x) & " = "), x)

macro describeExpansion(source: static string, x: typed): string =
  let text = source & ": " & repr(x)
  if x.typeKind in {ntyVoid, ntyNone, ntyStmt}: newLit(text)
  else: infix(newLit(text & " = "), "&", prefix(x, "$"))

macro dumpToString*(x: untyped): string =
  ## An expression as written, as expanded, and its value if it has one.
  newCall(bindSym"describeExpansion", newLit(repr(x)), x)

macro capture*(locals: varargs[typed], body: untyped): untyped =
  ## Gives the closures in `body` copies of `locals`, rather than variables that a loop goes on to change.
  let variables = if locals.len == 1 and locals[0].kind == nnkBracket: locals[0] else: locals
  var parameters = @[ident"auto"]
  for local in variables:
    var variable = local
    while variable.kind == nnkHiddenDeref: variable = variable[0]
    if variable.kind != nnkSym: error("The argument to be captured `" & repr(local) & "` is not a pure identifier.", local)
    if variable.eqIdent("result"): error("The variable name cannot be `result`!", local)
    parameters.add parameter(ident($variable), newCall(bindSym"typeof", local))
  result = newCall(newProc(params = parameters, body = body, procType = nnkLambda))
  for local in variables: result.add local

macro dup*[T](arg: T, calls: varargs[untyped]): T =
  ## Applies the in-place `calls` to a copy of `arg`, and gives that copy.
  let copy = genSym(nskVar, "dupResult")
  result = newTree(nnkStmtListExpr, newVarStmt(copy, arg))
  applyToSubject(result, calls, copy)
  result.add copy

type Collected = enum plainValues, setMembers, tableEntries

proc rewriteResults(node: NimNode, rewrite: proc (leaf: NimNode): NimNode): NimNode {.compileTime.} =
  ## Replaces the expressions that the control flow of `node` ends with.
  result = copyNimTree(node)
  case node.kind
  of nnkStmtList, nnkStmtListExpr, nnkBlockStmt, nnkBlockExpr, nnkForStmt, nnkWhileStmt, nnkElifBranch, nnkElifExpr,
      nnkElse, nnkElseExpr, nnkOfBranch, nnkExceptBranch:
    if node.len > 0: result[^1] = rewriteResults(node[^1], rewrite)
  of nnkIfStmt, nnkIfExpr, nnkWhenStmt, nnkTryStmt, nnkCaseStmt:
    for index in ord(node.kind == nnkCaseStmt) ..< node.len: result[index] = rewriteResults(node[index], rewrite)
  of nnkPar:
    result = if node.len == 1 and node[0].kind != nnkExprColonExpr: rewriteResults(node[0], rewrite) else: rewrite(node)
  of nnkFinally, nnkDiscardStmt, nnkContinueStmt, nnkBreakStmt, nnkRaiseStmt, nnkReturnStmt: discard
  else: result = rewrite(node)

proc shapeOf(leaf: NimNode): Collected {.compileTime.} =
  if leaf.kind == nnkTableConstr and leaf.len == 1: tableEntries
  elif leaf.kind == nnkCurly and leaf.len == 1: setMembers
  else: plainValues

proc comprehension(init, body: NimNode): NimNode {.compileTime.} =
  let target = genSym(nskVar, "collectResult")
  var shape = plainValues
  let filling = rewriteResults(body) do (leaf: NimNode) -> NimNode:
    shape = shapeOf(leaf)
    case shape
    of plainValues: newCall("add", target, leaf)
    of setMembers: newCall("incl", target, leaf[0])
    of tableEntries: newCall("[]=", target, leaf[0][0], leaf[0][1])

  var constructor = init
  if constructor.isNil:
    constructor = ident(["newSeq", "initHashSet", "initTable"][ord(shape)])
  let isCall = constructor.kind in nnkCallKinds
  let instance = newTree(nnkBracketExpr, if isCall: constructor[0] else: constructor)
  for part in 0 .. ord(shape == tableEntries):
    # Inside `typeof`, a loop or an `if` has the type of the expression it ends with.
    let probe = rewriteResults(body) do (leaf: NimNode) -> NimNode:
      case shapeOf(leaf)
      of plainValues: leaf
      of setMembers: leaf[0]
      of tableEntries: leaf[0][part]
    instance.add newCall(bindSym"typeof", probe)
  let creation = newCall(instance)
  if isCall:
    for index in 1 ..< constructor.len: creation.add constructor[index]
  newTree(nnkStmtListExpr, newVarStmt(target, creation), filling, target)

macro collect*(init, body: untyped): untyped =
  ## Gathers what the loops in `body` end with, in the collection that `init` makes. `{x}` is for a set, and
  ## `{key: value}` for a table.
  comprehension(init, body)

macro collect*(body: untyped): untyped =
  ## Gathers into a `seq`, a `HashSet` or a `Table`.
  comprehension(nil, body)
