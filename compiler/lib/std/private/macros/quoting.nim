proc getAst*(macroOrTemplate: untyped): NimNode {.magic: "ExpandToAst", noSideEffect.}
  ## The tree that a call of a macro or template expands to.

proc quote*(bl: typed, op = "``"): NimNode {.magic: "Quote", noSideEffect.}
  ## The tree of `bl`, with the values of the expressions in backticks, or after the prefix `op`, put in.

proc replacePlaceholders(n, definition, call: NimNode): NimNode =
  ## Gives each placeholder a parameter in the template's definition, and an argument in its call.
  let value =
    if n.kind == nnkAccQuoted and n.len == 1: n[0]
    # As a plain name it would mean the result of the macro that holds the `stamp`.
    elif n.kind == nnkIdent and eqIdent(n, "result"): newCall(bindSym"newIdentNode", newLit("result"))
    else: nil
  if value.isNil:
    result = copyNimNode(n)
    for child in n: result.add replacePlaceholders(child, definition, call)
  else:
    result = ident(":placeholder" & $call.len)
    definition.params.add newIdentDefs(result, bindSym"untyped")
    call.add value

macro stamp*(body: untyped): NimNode =
  ## The tree of `body` as a template would expand to it, with the trees in backticks put in.
  let name = genSym(nskTemplate, "stamped")
  let definition = newProc(name, [bindSym"untyped"], procType = nnkTemplateDef)
  let call = newCall(name)
  definition.body = replacePlaceholders(body, definition, call)
  newStmtList(definition, newCall(bindSym"getAst", call))

macro unpackVarargs*(callee: untyped, args: varargs[untyped]): untyped =
  ## Calls `callee` with each of `args` as an argument of its own.
  result = newCall(callee)
  for argument in args: result.add argument
