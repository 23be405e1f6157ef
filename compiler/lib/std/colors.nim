## Colours as red, green and blue bytes.

import std/[macros, strutils]

type Color* = distinct int ## `0xRRGGBB`.

macro declareColors(definitions: varargs[untyped]) =
  ## A constant for each, such as `colRed`, and the list `namedColors`.
  result = newStmtList()
  let list = newTree(nnkBracket)
  for definition in definitions:
    let name = definition[0].strVal
    result.add newConstStmt(postfix(ident("col" & name), "*"), newCall(bindSym"Color", definition[1]))
    list.add newTree(nnkTupleConstr, newLit(name), definition[1])
  result.add newConstStmt(ident"namedColors", list)

include "private/color_names"

func `==`*(a, b: Color): bool = int(a) == int(b)
func `$`*(c: Color): string = '#' & toHex(int(c), 6)
func rgb*(r, g, b: range[0 .. 255]): Color = Color(int(r) shl 16 or int(g) shl 8 or int(b))

func extractRGB*(a: Color): tuple[r, g, b: range[0 .. 255]] =
  result.r = int(a) shr 16 and 0xFF
  result.g = int(a) shr 8 and 0xFF
  result.b = int(a) and 0xFF

func saturated(r, g, b: int): Color = rgb(clamp(r, 0, 255), clamp(g, 0, 255), clamp(b, 0, 255))

template mix*(a, b: Color, fn: untyped): untyped =
  ## Applies `fn` to each pair of components, and keeps its results within a byte.
  let (first, second) = (extractRGB(a), extractRGB(b))
  saturated(fn(int(first[0]), int(second[0])), fn(int(first[1]), int(second[1])), fn(int(first[2]), int(second[2])))

func `+`*(a, b: Color): Color = mix(a, b, `+`)
func `-`*(a, b: Color): Color = mix(a, b, `-`)

func intensity*(a: Color, f: float): Color =
  let (r, g, b) = extractRGB(a)
  saturated(toInt(float(r) * f), toInt(float(g) * f), toInt(float(b) * f))

func valueOfName(name: string): int =
  for (known, value) in namedColors:
    if cmpIgnoreCase(known, name) == 0: return value
  -1

func isColor*(name: string): bool =
  if name.startsWith('#'): name.substr(1).allCharsInSet(HexDigits) else: valueOfName(name) >= 0

func parseColor*(name: string): Color =
  ## Takes a name in any case, or `#` and hexadecimal digits.
  if name.startsWith('#'): return Color(parseHexInt(name))
  if not isColor(name): raise newException(ValueError, "unknown color: " & name)
  Color(valueOfName(name))
