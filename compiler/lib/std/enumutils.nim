## Enums with holes, and the names of enum fields.

import std/[macros, typetraits]

proc enumValues(T: typedesc[enum]): auto {.magic: "TypeTrait", noSideEffect.}
proc enumFieldNames(T: typedesc[enum]): auto {.magic: "TypeTrait", noSideEffect.}

iterator items*[T: HoleyEnum](E: typedesc[T]): T =
  const values = enumValues(T)
  for value in values: yield value

func rankAmongHoles[T](a: T): int =
  const values = enumValues(T)
  result = find(values, a)
  if result < 0: raise newException(ValueError, $ord(a) & " invalid for " & $T)

template symbolRank*[T: enum](a: T): int =
  ## The position of `a` among the declared fields.
  when T is Ordinal: ord(a) - ord(low(T)) else: rankAmongHoles(a)

func symbolName*[T: enum](a: T): string =
  ## The field's identifier, whatever text or `$` it was given.
  const names = enumFieldNames(T)
  names[symbolRank(a)]

macro caseOverTexts(values: static seq[(int, string)], typ: typedesc, argSym, default: typed,
    normalizer: typed): untyped =
  result = newTree(nnkCaseStmt, newCall(normalizer, argSym))
  var seen: seq[string]
  for (ordinal, text) in values:
    if text in seen: error("Ambiguous enums cannot be parsed, field " & text & " appears multiple times!", typ)
    seen.add text
    result.add newTree(nnkOfBranch, newLit(text), newTree(nnkCast, typ, newLit(ordinal)))
  if default.kind != nnkNilLit: return result.add(newTree(nnkElse, default))
  let message = infix(newLit("Invalid enum value: "), "&", argSym)
  result.add newTree(nnkElse, newTree(nnkRaiseStmt, newCall(bindSym"newException", bindSym"ValueError", message)))

proc normalizedTexts[T](first, last: int, normalizer: proc (s: string): string): seq[(int, string)] =
  for value in enumValues(T):
    if ord(value) in first .. last: result.add (ord(value), normalizer(system.`$`(value)))

template genEnumCaseStmt*(typ: typedesc, argSym: typed, default: typed, userMin, userMax: static[int],
    normalizer: typed): untyped =
  ## A `case` that gives the field whose text is `argSym`, both normalized. A `nil` default raises `ValueError`.
  caseOverTexts(normalizedTexts[typ](userMin, userMax, normalizer), typ, argSym, default, normalizer)
