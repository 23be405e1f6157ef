proc declaredPragmas(declaration: NimNode, name: string): NimNode =
  ## Searches the names that a definition declares. Nil when `name` has no pragmas there.
  case declaration.kind
  of nnkPragmaExpr:
    if eqIdent(declaration[0], name): result = declaration[1]
  of nnkIdentDefs, nnkConstDef, nnkVarTuple:
    for declared in declaration[0 .. ^3]: result = result or declaredPragmas(declared, name)
  else:
    for child in declaration: result = result or declaredPragmas(child, name)

proc pragmasOfType(typ: NimNode): NimNode =
  case typ.kind
  of nnkBracketExpr:
    let isTypedesc = eqIdent(typ[0], "typeDesc")
    result = pragmasOfType(typ[ord(isTypedesc)])
  of nnkProcTy, nnkIteratorTy:
    if typ.len > 1: result = typ.pragma
  of nnkSym:
    let definition = getImpl(typ)
    if definition.kind == nnkTypeDef:
      if definition[0].kind == nnkPragmaExpr: result = definition[0][1]
      elif definition[2].kind == nnkSym and definition[2] != typ: result = pragmasOfType(definition[2])
  else: discard

proc pragmasOf(n: NimNode): NimNode =
  case n.kind
  of nnkHiddenDeref, nnkCheckedFieldExpr, nnkPar, nnkStmtListExpr, nnkDotExpr:
    return pragmasOf(if n.kind == nnkCheckedFieldExpr: n[0] else: n.last)
  of nnkSym:
    case n.symKind
    of nskType:
      # A generic parameter has no definition, but the type that it stands for has.
      if getImpl(n).kind == nnkTypeDef: return pragmasOfType(n)
    of nskField: return declaredPragmas(getImpl(n), n.strVal)
    else:
      let definition = getImpl(n)
      result = if definition.kind in RoutineNodes: definition.pragma else: declaredPragmas(definition, n.strVal)
  else: discard
  result = result or pragmasOfType(getTypeInst(n))

proc findPragma(n, wanted: NimNode): NimNode =
  for entry in pragmasOf(n):
    let head = if entry.kind in nnkCallKinds + {nnkExprColonExpr}: entry[0] else: entry
    if head == wanted or (head.kind == nnkSym and head.isInstantiationOf(wanted)): return entry

macro hasCustomPragma*(n: typed, cp: typed): untyped =
  ## Whether a field, routine, variable or type is marked with the `pragma` template `cp`.
  newLit(not findPragma(n, cp).isNil)

macro getCustomPragmaVal*(n: typed, cp: typed): untyped =
  ## The pragma's argument, or a tuple of its arguments, named like its parameters.
  let entry = findPragma(n, cp)
  if entry.isNil: error(repr(n) & " doesn't have a pragma named " & repr(cp), n)
  if entry.len == 2: return entry[1]
  result = newNimNode(nnkTupleConstr)
  for group in getImpl(cp).params[1 .. ^1]:
    for parameter in group[0 .. ^3]: result.add newColonExpr(ident($parameter), entry[result.len + 1])
