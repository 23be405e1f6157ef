## Taking strings apart: `scanf` by a pattern string, and `scanp` by a grammar written as Nim expressions.

import std/[macros, parseutils]

type
  StepKind = enum
    literalText, blanks, endOfInput, skipper, field
  Step = object
    kind: StepKind
    code: char ## The character after the `$`.
    text: string ## Literal text, or the call of a user's matcher.

proc stepsOf(pattern: string): seq[Step] =
  var index = 0
  while index < pattern.len:
    let code = if pattern[index] != '$': '$' elif index < pattern.high: pattern[index + 1] else: ' '
    let letter = pattern[index]
    index += 1 + ord(letter == '$')
    case code
    of '$':
      if result.len == 0 or result[^1].kind != literalText: result.add Step(kind: literalText)
      result[^1].text.add letter
    of 's': result.add Step(kind: blanks)
    of '.': result.add Step(kind: endOfInput)
    of 'b', 'o', 'i', 'h', 'f', 'w', 'c', '*', '+': result.add Step(kind: field, code: code)
    of '{', '[':
      let (start, closer) = (index, if code == '{': '}' else: ']')
      var depth = 1
      while depth > 0:
        if index == pattern.len: error("expected closing '" & closer & "'")
        depth += ord(pattern[index] == code) - ord(pattern[index] == closer)
        inc index
      result.add Step(kind: if code == '{': field else: skipper, code: code, text: pattern[start .. index - 2])
    else: error("invalid format string")

# Each of these moves `position` past what it matched.

proc moved(position: var int, length: int): bool =
  position += length
  length > 0

proc skipped(position: var int, length: int): bool =
  position += length
  true

proc takeText(input: string, position: var int, text: string): bool = position.moved skip(input, text, position)

proc takeField(input: string, position: var int, value: var int, code: char): bool =
  position.moved(case code
    of 'b': parseBin(input, value, position)
    of 'o': parseOct(input, value, position)
    of 'h': parseHex(input, value, position)
    else: parseInt(input, value, position))

proc takeField(input: string, position: var int, value: var float, code: char): bool =
  position.moved parseFloat(input, value, position)

proc takeField(input: string, position: var int, value: var char, code: char): bool =
  if position < input.len: value = input[position]
  position.moved ord(position < input.len)

proc takeField(input: string, position: var int, value: var string, code: char): bool =
  position.moved parseIdent(input, value, position)

proc takeUntil(input: string, position: var int, value: var string, stop: string, mayBeEmpty: bool): bool =
  let start = position
  while position < input.len and skip(input, stop, position) == 0: inc position
  value = input[start ..< position]
  mayBeEmpty or position > start

proc typeFor(code: char): NimNode =
  case code
  of 'f': bindSym"float"
  of 'c': bindSym"char"
  of 'w', '*', '+': bindSym"string"
  else: bindSym"int"

proc matcherCall(source: string, leading: varargs[NimNode]): NimNode =
  let written = parseExpr(source)
  let hasArguments = written.kind in nnkCallKinds
  result = newCall(if hasArguments: written[0] else: written, leading)
  if hasArguments: result.add written[1 .. ^1]

macro scanf*(input: string, pattern: static[string], results: varargs[typed]): bool =
  ## Whether `input` starts with the pattern. Each field that matches is stored in the next of `results`.
  ##
  ## Fields are `$i`, `$b`, `$o`, `$h`, `$f`, `$c`, `$w`, `$*`, `$+` and `${matcher}`. `$s` skips blanks,
  ## `$[matcher]` skips what it likes, `$.` is the end, and `$$` a dollar sign.
  let (text, position, steps) = (genSym(nskLet, "text"), genSym(nskVar, "position"), stepsOf(pattern))
  var (matched, used) = (newLit(true), 0)
  for index, step in steps:
    var condition: NimNode
    case step.kind
    of literalText: condition = newCall(bindSym"takeText", text, position, newLit(step.text))
    of blanks: condition = newCall(bindSym"skipped", position, newCall(bindSym"skipWhitespace", text, position))
    of endOfInput: condition = infix(position, ">=", newCall(bindSym"len", text))
    of skipper: condition = newCall(bindSym"skipped", position, matcherCall(step.text, text, position))
    of field:
      if used == results.len: error("no variable given for $" & step.code)
      let target = results[used]
      inc used
      if step.code == '{':
        condition = newCall(bindSym"moved", position, matcherCall(step.text, text, target, position))
      elif target.typeKind != typeFor(step.code).getType.typeKind and
          not (step.code == 'f' and target.typeKind == ntyFloat64):
        error("type mismatch between pattern '$" & step.code & "' (position: " & $used & ") and " &
              repr(target.getTypeInst) & " var '" & repr(target) & "'")
      elif step.code in {'*', '+'}:
        let stop = if index < steps.high and steps[index + 1].kind == literalText: steps[index + 1].text else: ""
        condition = newCall(bindSym"takeUntil", text, position, target, newLit(stop), newLit(step.code == '*'))
      else:
        condition = newCall(bindSym"takeField", text, position, target, newLit(step.code))
    matched = infix(matched, "and", condition)
  newTree(nnkStmtListExpr, newLetStmt(text, input), newVarStmt(position, newLit(0)), matched)

macro scanTuple*(input: untyped, pattern: static[string], matcherTypes: varargs[untyped]): untyped =
  ## Like `scanf`, but gives its verdict and the fields as a tuple. `matcherTypes` are the types of `${}` fields.
  result = newTree(nnkStmtListExpr)
  let scan = newCall(bindSym"scanf", input, newLit(pattern))
  let outcome = newTree(nnkTupleConstr)
  var used = 0
  for step in stepsOf(pattern):
    if step.kind != field: continue
    if step.code == '{' and used == matcherTypes.len: error("no type given for ${" & step.text & "}")
    let variable = genSym(nskVar, "field")
    let fieldType = if step.code == '{': matcherTypes[used] else: typeFor(step.code)
    result.add newTree(nnkVarSection, newIdentDefs(variable, fieldType))
    used += ord(step.code == '{')
    scan.add variable
    outcome.add variable
  outcome.insert(0, scan)
  result.add outcome

include "private/strscans/grammar"
