## Chains of field accesses that give a default value where they would meet `nil` or an inactive branch.

import std/[macros, options]

proc hasActiveField[T](value: T, wanted: static string): bool =
  for name, _ in value.fieldPairs:
    when name == wanted: return true

proc named(value, steps: NimNode): NimNode =
  result = genSym(nskLet, "link")
  steps.add newLetStmt(result, value)

proc guarded(node, steps, exit: NimNode): NimNode =
  ## `node` as a path without effects, which is valid once `steps` have run without taking `exit`.
  template leaveIf(condition: NimNode) = steps.add newIfStmt((condition, exit.copyNimTree))
  case node.kind
  of nnkCheckedFieldExpr:
    result = guarded(node[0], steps, exit)
  of nnkDotExpr:
    let owner = guarded(node[0], steps, exit)
    if node[0].typeKind == ntyObject:
      leaveIf prefix(newCall(bindSym"hasActiveField", owner.copyNimTree, newLit($node[1])), "not")
    result = newDotExpr(owner, node[1])
  of nnkHiddenDeref, nnkDerefExpr:
    if node[0].typeKind notin {ntyRef, ntyPtr}: return guarded(node[0], steps, exit)
    let reference = named(guarded(node[0], steps, exit), steps)
    leaveIf newCall(bindSym"isNil", reference)
    result = newTree(nnkBracketExpr, reference)
  of nnkBracketExpr:
    let container = guarded(node[0], steps, exit)
    let index = if node[1].kind in nnkLiterals: node[1] else: named(node[1], steps)
    result = newTree(nnkBracketExpr, container, index)
  of nnkHiddenAddr:
    result = guarded(node[0], steps, exit)
  of nnkAddr:
    result = newCall(bindSym"addr", guarded(node[0], steps, exit))
  of nnkCall, nnkCommand, nnkInfix, nnkPrefix, nnkConv, nnkHiddenStdConv, nnkHiddenSubConv:
    result = node.copyNimTree
    if node.len > 1: result[1] = guarded(node[1], steps, exit)
    if node.kind notin nnkCallKinds: return
    result =
      if node.typeKind == ntyVar: newTree(nnkBracketExpr, named(newCall(bindSym"addr", result), steps))
      else: named(result, steps)
  of nnkObjConstr, nnkStmtListExpr, nnkIfExpr, nnkBlockExpr:
    result = named(node, steps)
  else:
    result = node

proc evaluation(chain: NimNode, isOptional: bool): NimNode =
  let (outcome, label, steps) = (genSym(nskVar, "outcome"), genSym(nskLabel, "chain"), newStmtList())
  var value = guarded(chain, steps, newTree(nnkBreakStmt, label))
  var outcomeType = newCall(bindSym"typeof", chain)
  if isOptional:
    value = newCall(bindSym"option", value)
    outcomeType = newTree(nnkBracketExpr, bindSym"Option", outcomeType)
  steps.add newAssignment(outcome, value)
  newStmtList(newTree(nnkVarSection, newIdentDefs(outcome, outcomeType)), newBlockStmt(label, steps), outcome)

macro `?.`*(a: typed): untyped =
  ## `?.a.b.c` is `a.b.c`, or its type's default when the chain breaks.
  evaluation(a, isOptional = false)

macro `??.`*(a: typed): untyped =
  ## Like `?.`, but gives an `Option`, which is empty when the chain breaks.
  evaluation(a, isOptional = true)
