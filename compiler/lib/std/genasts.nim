## Quoting that names what it captures, so that backticks keep their usual meaning.

import std/macros

type GenAstOpt* = enum
  kDirtyTemplate ## Names are neither bound nor renamed.
  kNoNewLit      ## Captured values go in as they are, without `newLit`.

template capturedTree(value: untyped): untyped =
  mixin newLit
  when value is NimNode or value is typedesc or value is (proc) or value is (iterator): value
  else: newLit(value)

macro genAstOpt*(options: static set[GenAstOpt], args: varargs[untyped]): untyped =
  ## The last argument is the code. Each other one is a variable to capture, or `name = expression`.
  let name = genSym(nskTemplate, "generated")
  let definition = newProc(name, [bindSym"untyped"], args.last, nnkTemplateDef)
  if kDirtyTemplate in options: definition.addPragma ident"dirty"
  let call = newCall(name)
  for capture in args[0 .. ^2]:
    let isNamed = capture.kind == nnkExprEqExpr
    let parameter = if isNamed: capture[0] else: capture
    let value = if isNamed: capture[1] else: capture
    definition.params.add newIdentDefs(ident($parameter), bindSym"untyped")
    call.add(if kNoNewLit in options: value else: newCall(bindSym"capturedTree", value))
  newStmtList(definition, newCall(bindSym"getAst", call))

template genAst*(args: varargs[untyped]): untyped =
  genAstOpt({}, args)
