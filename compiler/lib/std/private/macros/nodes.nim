proc kind*(n: NimNode): NimNodeKind {.magic: "VmIntrinsic", noSideEffect.}
proc len*(n: NimNode): int {.magic: "VmIntrinsic", noSideEffect.}
proc `[]`*(n: NimNode, i: int): NimNode {.magic: "VmIntrinsic", noSideEffect.}
proc `[]=`*(n: NimNode, i: int, child: NimNode) {.magic: "VmIntrinsic", noSideEffect.}
proc add*(father, child: NimNode): NimNode {.magic: "VmIntrinsic", discardable, noSideEffect.}
  ## Gives `father`, so that calls can be chained.
proc insert*(a: NimNode, pos: int, b: NimNode) {.magic: "VmIntrinsic", noSideEffect.}
proc del*(father: NimNode, idx = 0, n = 1) {.magic: "VmIntrinsic", noSideEffect.}
proc `==`*(a, b: NimNode): bool {.magic: "VmIntrinsic", noSideEffect.}
  ## Compares structure.
proc nodeID*(n: NimNode): int {.magic: "VmIntrinsic", noSideEffect.}

proc newNimNode*(kind: NimNodeKind, lineInfoFrom: NimNode = nil): NimNode {.magic: "VmIntrinsic", noSideEffect.}
proc newIdentNode*(i: string): NimNode {.magic: "VmIntrinsic", noSideEffect.}
proc copyNimNode*(n: NimNode): NimNode {.magic: "VmIntrinsic", noSideEffect.}
  ## Without the children.
proc copyNimTree*(n: NimNode): NimNode {.magic: "VmIntrinsic", noSideEffect.}

proc intVal*(n: NimNode): BiggestInt {.magic: "VmIntrinsic", noSideEffect.}
proc floatVal*(n: NimNode): BiggestFloat {.magic: "VmIntrinsic", noSideEffect.}
proc strVal*(n: NimNode): string {.magic: "VmIntrinsic", noSideEffect.}
  ## The text of a string or comment, or the name of an identifier or symbol.
proc `intVal=`*(n: NimNode, val: BiggestInt) {.magic: "VmIntrinsic", noSideEffect.}
proc `floatVal=`*(n: NimNode, val: BiggestFloat) {.magic: "VmIntrinsic", noSideEffect.}
proc `strVal=`*(n: NimNode, val: string) {.magic: "VmIntrinsic", noSideEffect.}

proc eqIdent*(a: string, b: string): bool {.magic: "VmIntrinsic", noSideEffect.}
  ## Compares as Nim compares names. Export markers and backticks do not count.
proc eqIdent*(a: NimNode, b: string): bool {.magic: "VmIntrinsic", noSideEffect.}
proc eqIdent*(a: string, b: NimNode): bool {.magic: "VmIntrinsic", noSideEffect.}
proc eqIdent*(a: NimNode, b: NimNode): bool {.magic: "VmIntrinsic", noSideEffect.}

proc lineInfoObj*(n: NimNode): LineInfo {.magic: "VmIntrinsic", noSideEffect.}
proc copyLineInfo*(arg: NimNode, info: NimNode) {.magic: "VmIntrinsic", noSideEffect.}
proc setLineInfo*(arg: NimNode, file: string, line, column: int) {.magic: "VmIntrinsic", noSideEffect.}

proc error*(msg: string, n: NimNode = nil) {.magic: "VmIntrinsic", noSideEffect.}
  ## Ends the macro with an error at `n`, or else at this call.
proc warning*(msg: string, n: NimNode = nil) {.magic: "VmIntrinsic", noSideEffect.}
proc hint*(msg: string, n: NimNode = nil) {.magic: "VmIntrinsic", noSideEffect.}
proc callsite*(): NimNode {.magic: "VmIntrinsic", noSideEffect.}
proc getProjectPath*(): string {.magic: "VmIntrinsic", noSideEffect.}

proc ident*(name: string): NimNode = newIdentNode(name)
proc copy*(node: NimNode): NimNode = copyNimTree(node)
proc last*(node: NimNode): NimNode = node[node.len - 1]
proc `[]`*(n: NimNode, i: BackwardsIndex): NimNode = n[n.len - int(i)]
proc `[]=`*(n: NimNode, i: BackwardsIndex, child: NimNode) = n[n.len - int(i)] = child

proc `[]`*[T, U: Ordinal](n: NimNode, x: HSlice[T, U]): seq[NimNode] =
  let first = when T is BackwardsIndex: n.len - int(x.a) else: int(x.a)
  let final = when U is BackwardsIndex: n.len - int(x.b) else: int(x.b)
  for index in first .. final: result.add n[index]

proc add*(father: NimNode, children: varargs[NimNode]): NimNode {.discardable.} =
  for index in 0 ..< children.len: father.add children[index]
  father

iterator items*(n: NimNode): NimNode {.inline.} =
  for index in 0 ..< n.len: yield n[index]

iterator children*(n: NimNode): NimNode {.inline.} =
  for index in 0 ..< n.len: yield n[index]

iterator pairs*(n: NimNode): (int, NimNode) {.inline.} =
  for index in 0 ..< n.len: yield (index, n[index])

proc copyChildrenTo*(src, dest: NimNode) =
  for child in src: dest.add copyNimTree(child)

template findChild*(n: NimNode, cond: untyped): NimNode {.dirty.} =
  ## The first child `it` for which `cond` holds, or nil.
  block:
    var foundChild: NimNode
    for it in children(n):
      if cond:
        foundChild = it
        break
    foundChild

template `or`*(x, y: NimNode): NimNode =
  ## `x`, unless it is nil or empty. `y` is evaluated only then.
  let preferred = x
  if preferred.isNil or preferred.kind == nnkEmpty: y else: preferred

proc boolVal*(n: NimNode): bool =
  n.intVal != 0

proc `$`*(node: NimNode): string =
  ## The name that a node spells, or the text of a string or comment.
  case node.kind
  of nnkIdent, nnkSym, nnkStrLit..nnkTripleStrLit, nnkCommentStmt: result = node.strVal
  of nnkPostfix: result = $node[1] & "*"
  of nnkOpenSymChoice, nnkClosedSymChoice: result = $node[0]
  of nnkAccQuoted:
    for part in node: result.add $part
  else: error("Invalid node kind " & $node.kind & " for macros.`$`", node)

proc `$`*(arg: LineInfo): string =
  arg.filename & "(" & $arg.line & ", " & $arg.column & ")"

proc lineInfo*(arg: NimNode): string = $arg.lineInfoObj

proc setLineInfo*(arg: NimNode, lineInfo: LineInfo) =
  setLineInfo(arg, lineInfo.filename, lineInfo.line, lineInfo.column)

proc expectKind*(n: NimNode, k: NimNodeKind) =
  if n.kind != k: error("Expected a node of kind " & $k & ", got " & $n.kind, n)

proc expectKind*(n: NimNode, k: set[NimNodeKind]) =
  if n.kind notin k: error("Expected one of " & $k & ", got " & $n.kind, n)

proc expectLen*(n: NimNode, len: int) =
  if n.len != len: error("Expected a node with " & $len & " children, got " & $n.len, n)

proc expectLen*(n: NimNode, min, max: int) =
  if n.len < min or n.len > max:
    error("Expected a node with " & $min & ".." & $max & " children, got " & $n.len, n)

proc expectMinLen*(n: NimNode, min: int) =
  if n.len < min: error("Expected a node with at least " & $min & " children, got " & $n.len, n)

proc expectIdent*(n: NimNode, name: string) =
  if not eqIdent(n, name): error("Expected identifier to be `" & name & "` here", n)

proc parseCode(code: string, problem: var string): NimNode {.magic: "VmIntrinsic", noSideEffect.}

proc parseStmt*(s: string): NimNode {.noSideEffect.} =
  ## Raises `ValueError` for a syntax error.
  var problem = ""
  result = parseCode(s, problem)
  if problem.len > 0: raise newException(ValueError, "Error: " & problem)

proc parseExpr*(s: string): NimNode {.noSideEffect.} =
  let statements = parseStmt(s)
  if statements.len != 1:
    raise newException(ValueError, "Error: expected expression, but got multiple statements")
  statements[0]
