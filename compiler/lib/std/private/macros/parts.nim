# The named parts of definitions and operations.

proc unpackInfix*(node: NimNode): tuple[left: NimNode, op: string, right: NimNode] =
  node.expectKind(nnkInfix)
  (node[1], $node[0], node[2])

proc unpackPrefix*(node: NimNode): tuple[node: NimNode, op: string] =
  node.expectKind(nnkPrefix)
  (node[1], $node[0])

proc unpackPostfix*(node: NimNode): tuple[node: NimNode, op: string] =
  node.expectKind(nnkPostfix)
  (node[1], $node[0])

proc basename*(a: NimNode): NimNode =
  ## The name without its marker and pragmas.
  case a.kind
  of nnkIdent, nnkSym, nnkAccQuoted: result = a
  of nnkPostfix, nnkPrefix: result = a[1]
  of nnkPragmaExpr: result = basename(a[0])
  else: error("Do not know how to get basename of " & repr(a), a)

proc `basename=`*(a: NimNode, val: string) =
  case a.kind
  of nnkPostfix, nnkPrefix: a[1] = ident(val)
  of nnkPragmaExpr:
    if a[0].kind == nnkIdent: a[0] = ident(val) else: `basename=`(a[0], val)
  else: error("Do not know how to set basename of " & repr(a), a)

proc name*(someProc: NimNode): NimNode =
  someProc.expectKind(RoutineNodes)
  result = if someProc[0].kind == nnkPostfix: someProc[0][1] else: someProc[0]
  if result.kind == nnkAccQuoted and result.len == 1: result = result[0]

proc `name=`*(someProc: NimNode, val: NimNode) =
  ## Keeps the export marker.
  someProc.expectKind(RoutineNodes)
  if someProc[0].kind == nnkPostfix: someProc[0][1] = val else: someProc[0] = val

proc signatureStart(someProc: NimNode): int =
  ## Where the parameters are. The pragmas follow them.
  if someProc.kind notin {nnkProcTy, nnkIteratorTy}:
    someProc.expectKind(RoutineNodes)
    result = 3

proc params*(someProc: NimNode): NimNode = someProc[signatureStart(someProc)]
proc pragma*(someProc: NimNode): NimNode = someProc[signatureStart(someProc) + 1]

proc `params=`*(someProc: NimNode, params: NimNode) =
  params.expectKind(nnkFormalParams)
  someProc[signatureStart(someProc)] = params

proc `pragma=`*(someProc: NimNode, val: NimNode) =
  val.expectKind({nnkEmpty, nnkPragma})
  someProc[signatureStart(someProc) + 1] = val

proc addPragma*(someProc, pragma: NimNode) =
  let index = signatureStart(someProc) + 1
  if someProc[index].kind == nnkEmpty: someProc[index] = newNimNode(nnkPragma)
  someProc[index].add pragma

proc bodyIndex(node: NimNode): int =
  case node.kind
  of RoutineNodes: result = 6
  of nnkBlockStmt, nnkWhileStmt, nnkForStmt: result = node.len - 1
  else: error("Invalid node kind " & $node.kind & " for macros.`body`", node)

proc body*(someProc: NimNode): NimNode = someProc[bodyIndex(someProc)]
proc `body=`*(someProc: NimNode, val: NimNode) = someProc[bodyIndex(someProc)] = val

proc hasArgOfName*(params: NimNode, name: string): bool =
  params.expectKind(nnkFormalParams)
  for group in params[1 .. ^1]:
    for declared in group[0 .. ^3]:
      if eqIdent(basename(declared), name): return true

proc addIdentIfAbsent*(dest: NimNode, ident: string) =
  ## For pragma lists, where `name: value` counts as present too.
  for entry in dest:
    if eqIdent(if entry.kind == nnkExprColonExpr: entry[0] else: entry, ident): return
  dest.add newIdentNode(ident)

proc extractDocCommentsAndRunnables*(n: NimNode): NimNode =
  ## The comments and examples that a body starts with.
  result = newStmtList()
  for statement in n:
    let isExample = statement.kind in {nnkCall, nnkCommand} and eqIdent(statement[0], "runnableExamples")
    if statement.kind != nnkCommentStmt and not isExample: break
    result.add statement
