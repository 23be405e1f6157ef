## Pragmas for declarations.

import std/macros

macro byaddr*(section: untyped): untyped =
  ## `var a {.byaddr.} = s[0]` makes `a` another name for that location.
  expectLen section, 1
  let (head, declaredType, value) = (section[0][0], section[0][^2], section[0][^1])
  let name = if head.kind == nnkPragmaExpr: head[0] else: head
  let locationType = if declaredType.kind == nnkEmpty: declaredType else: newTree(nnkPtrTy, declaredType)
  let location = genSym(nskLet, "location")
  newStmtList(
    newTree(nnkLetSection, newIdentDefs(location, locationType, newCall(bindSym"addr", value))),
    newProc(name, [ident"untyped"], newTree(nnkBracketExpr, location), nnkTemplateDef))
