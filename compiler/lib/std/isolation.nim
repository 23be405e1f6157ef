## Values that share no reference with the rest of the program. They can be moved, but not copied.

import std/[macros, strutils]

type Isolated*[T] = object
  value: T

proc `=copy`*[T](dest: var Isolated[T], src: Isolated[T]) {.error.}

func unsafeIsolate*[T](value: sink T): Isolated[T] = Isolated[T](value: value)
func extract*[T](src: var Isolated[T]): T = move(src.value)

proc holdsReferences(typ: NimNode, seen: var seq[NimNode]): bool

proc fieldsHoldReferences(fields: NimNode, seen: var seq[NimNode]): bool =
  if fields.kind == nnkIdentDefs: return holdsReferences(fields[^2], seen)
  if fields.kind == nnkOfInherit: return holdsReferences(fields[0], seen)
  for part in fields:
    if fieldsHoldReferences(part, seen): return true

proc holdsReferences(typ: NimNode, seen: var seq[NimNode]): bool =
  for earlier in seen:
    if sameType(earlier, typ): return false
  seen.add typ
  let definition = typ.getTypeImpl
  case definition.kind
  of nnkRefTy: true
  of nnkProcTy: "closure" in definition[1].repr or definition[1].len == 0
  of nnkObjectTy, nnkTupleTy: fieldsHoldReferences(definition, seen)
  of nnkDistinctTy, nnkVarTy, nnkBracketExpr:
    typ.typeKind != ntyRange and holdsReferences(definition[^1], seen)
  of nnkTupleConstr:
    for element in definition:
      if holdsReferences(element, seen): return true
    false
  else: false

proc isFresh(value: NimNode, calls: var seq[NimNode]): bool =
  ## Whether nothing else can reach the references in `value`, provided that the `calls` have no side effects.
  var seen: seq[NimNode]
  if value.kind in nnkLiterals or value.kind == nnkNilLit or not holdsReferences(value.getTypeInst, seen): return true
  var parts: seq[NimNode]
  case value.kind
  of nnkCallKinds:
    calls.add value
    parts = value[1 .. ^1]
  of nnkObjConstr: parts = value[1 .. ^1]
  of nnkBracket, nnkTupleConstr, nnkPar: parts = value[0 .. ^1]
  of nnkConv, nnkHiddenStdConv, nnkHiddenSubConv, nnkStmtListExpr, nnkBlockExpr: parts = @[value[^1]]
  of nnkIfExpr, nnkIfStmt:
    for branch in value: parts.add branch[^1]
  else: return false
  for part in parts:
    if part.typeKind != ntyTypeDesc and not isFresh(if part.kind == nnkExprColonExpr: part[1] else: part, calls):
      return false
  true

proc asFunc(call: NimNode): NimNode =
  ## A `func` that passes its own parameters to the same routine, and so compiles if that has no side effects.
  var parameters = @[newEmptyNode()]
  let forwarded = newCall(call[0])
  for argument in call[1 .. ^1]:
    if argument.typeKind == ntyTypeDesc:
      forwarded.add argument
    else:
      forwarded.add genSym(nskParam, "argument")
      parameters.add newIdentDefs(forwarded[^1], newTree(nnkVarTy, newCall(bindSym"typeof", argument)))
  newProc(genSym(nskFunc, "probe"), parameters, newTree(nnkDiscardStmt, forwarded), nnkFuncDef)

macro isolate*(value: typed): untyped =
  ## Accepts a value without references, or one that constructors and routines without side effects make from such.
  let complaint = "expression cannot be isolated: " & repr(value)
  var calls: seq[NimNode]
  if not isFresh(value, calls): error(complaint, value)
  result = newStmtList()
  for call in calls:
    let probe = asFunc(call)
    result.add quote do:
      when not compiles(`probe`): {.error: `complaint`.}
  result.add newCall(bindSym"unsafeIsolate", value)
