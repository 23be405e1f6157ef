## Strings with expressions in them: `&"{x + 1:>8.2f}\n"`, and `fmt"…"`, in which a backslash is no escape.
##
## After the colon comes `[[fill]align][sign][#][0][width][.precision][type]`. Overload `formatValue` for your types.

import std/[macros, parseutils, strutils]
import std/private/format_patterns
import std/private/unicode/utf8

type StandardFormatSpecifier* = object
  fill*, align*: char
  sign*: char
  alternateForm*: bool
  padWithZero*: bool
  minimumWidth*, precision*: int
  typ*: char
  endPosition*: int

func alignString*(s: string, minimumWidth: int, align = '\0', fill = ' '): string =
  ## The width is in runes, or in bytes if `s` is not UTF-8.
  if minimumWidth == 0: return s
  let missing = max(0, minimumWidth - (if validateUtf8(s) < 0: runeLen(s) else: s.len))
  let before = if align in {'<', '\0'}: 0 elif align == '^': missing div 2 else: missing
  repeat(fill, before) & s & repeat(fill, missing - before)

func parseStandardFormatSpecifier*(s: string, start = 0, ignoreUnknownSuffix = false): StandardFormatSpecifier =
  const alignments = {'<', '>', '^'}
  result = StandardFormatSpecifier(fill: ' ', sign: '-', precision: -1)
  var index = start
  template takes(chars: set[char]): bool = index < s.len and s[index] in chars and (inc index; true)
  if index + 1 < s.len and s[index + 1] in alignments:
    result.fill = s[index]
    inc index
  if takes(alignments): result.align = s[index - 1]
  if takes({'+', '-', ' '}): result.sign = s[index - 1]
  result.alternateForm = takes({'#'})
  result.padWithZero = index + 1 < s.len and s[index + 1] in Digits and takes({'0'})
  index += parseSaturatedNatural(s, result.minimumWidth, index)
  if takes({'.'}): index += parseSaturatedNatural(s, result.precision, index)
  if takes(Letters): result.typ = s[index - 1]
  result.endPosition = index
  if index < s.len and not ignoreUnknownSuffix:
    raise newException(ValueError, "invalid format string, cannot parse: " & substr(s, index))

func failNumberType(expected: string, given: char) {.noreturn.} =
  raise newException(ValueError,
    "invalid type in format string for number, expected one  of " & expected & " but got: " & given)

func layOutNumber(isNegative: bool, prefix, digits: string, spec: StandardFormatSpecifier): string =
  let head = (if isNegative: "-" elif spec.sign == '-': "" else: $spec.sign) & prefix
  let width = if spec.padWithZero: max(0, spec.minimumWidth - head.len) else: 0
  let alignment = if spec.align == '\0': '>' else: spec.align
  alignString(head & align(digits, width, '0'), spec.minimumWidth, alignment, spec.fill)

func integerText(isNegative: bool, magnitude: uint64, specifier: string): string =
  let spec = parseStandardFormatSpecifier(specifier)
  var (prefix, digits) = ("", "")
  case spec.typ
  of 'd', '\0': digits = $magnitude
  of 'b': (prefix, digits) = ("0b", toBin(cast[int64](magnitude), 64))
  of 'o': (prefix, digits) = ("0o", toOct(cast[int64](magnitude), 22))
  of 'x': (prefix, digits) = ("0x", toLowerAscii(toHex(magnitude)))
  of 'X': (prefix, digits) = ("0x", toHex(magnitude))
  else: failNumberType("'x', 'X', 'b', 'd', 'o'", spec.typ)
  digits = substr(digits, min(digits.high, skipWhile(digits, {'0'})))
  layOutNumber(isNegative, if spec.alternateForm: prefix else: "", digits, spec)

proc formatValue*[T: SomeInteger](result: var string, value: T, specifier: string) =
  if specifier.len == 0: result.add $value
  elif value < 0: result.add integerText(true, uint64(-(int64(value) + 1)) + 1, specifier)
  else: result.add integerText(false, uint64(value), specifier)

func floatText(value: float, specifier: string): string =
  let spec = parseStandardFormatSpecifier(specifier)
  var mode = ffDefault
  case spec.typ
  of 'e', 'E': mode = ffScientific
  of 'f', 'F': mode = ffDecimal
  of 'g', 'G', '\0': discard
  else: failNumberType("'e', 'E', 'f', 'F', 'g', 'G'", spec.typ)
  var text = formatBiggestFloat(value, mode, spec.precision)
  if spec.typ in {'A' .. 'Z'}: text = toUpperAscii(text)
  layOutNumber(text[0] == '-', "", substr(text, ord(text[0] == '-')), spec)

proc formatValue*(result: var string, value: SomeFloat, specifier: string) =
  result.add(if specifier.len == 0: $value else: floatText(value, specifier))

proc formatValue*(result: var string, value: string, specifier: string) =
  ## The precision is the greatest number of runes.
  let spec = parseStandardFormatSpecifier(specifier)
  if spec.typ notin {'s', '\0'}:
    raise newException(ValueError, "invalid type in format string for string, expected 's', but got " & spec.typ)
  let text = if spec.precision < 0: value else: runeSubStr(value, 0, spec.precision)
  result.add alignString(text, spec.minimumWidth, spec.align, spec.fill)

proc formatValue[T: not SomeNumber](result: var string, value: T, specifier: string) =
  mixin `$`
  formatValue(result, $value, specifier)

proc interpolation(source: string, openChar, closeChar: char, site: NimNode): NimNode {.compileTime.} =
  var pattern: Pattern
  try: pattern = parsePattern(source, openChar, closeChar)
  except ValueError as problem: error(problem.msg, site)
  let text = genSym(nskVar, "fmtRes")
  result = newNimNode(nnkStmtListExpr, site).add(newVarStmt(text, newLit(pattern.texts[0])))
  for index, field in pattern.fields:
    var expression: NimNode
    try: expression = parseExpr(strip(field.expression))
    except ValueError as problem: error("could not parse `" & field.expression & "`.\n" & problem.msg, site)
    if field.label != "": result.add newCall(bindSym"add", text, newLit(field.label))
    result.add newCall(bindSym("formatValue", brForceOpen), text, expression, newLit(field.specifier))
    if pattern.texts[index + 1] != "": result.add newCall(bindSym"add", text, newLit(pattern.texts[index + 1]))
  result.add text

macro fmt*(pattern: static string, openChar: static char, closeChar: static char): string =
  ## With other delimiters than braces.
  interpolation(pattern, openChar, closeChar, nil)

macro fmt*(pattern: static string): string = interpolation(pattern, '{', '}', nil)
macro `&`*(pattern: string{lit}): string = interpolation(pattern.strVal, '{', '}', pattern)
