# Writing numbers.

type
  FloatFormatMode* = enum
    ffDefault    ## The shorter of the other two, as C's `%g` chooses.
    ffDecimal
    ffScientific

  BinaryPrefixMode* = enum
    bpIEC        ## KiB, MiB…
    bpColloquial ## kB, MB…

func lowDigits[T](x: T, length, bitsPerDigit: int): string =
  var rest = x
  result = newString(length)
  for index in countdown(length - 1, 0):
    result[index] = hexDigit(int(rest and T(1 shl bitsPerDigit - 1)))
    rest = rest shr bitsPerDigit

func toBin*(x: BiggestInt, len: Positive): string = lowDigits(cast[uint64](x), len, 1)
func toOct*(x: BiggestInt, len: Positive): string = lowDigits(cast[uint64](x), len, 3)
func toOctal*(c: char): string = lowDigits(ord(c), 3, 3)

func toHex*[T: SomeInteger](x: T, len: Positive): string =
  ## Exactly `len` digits. A negative number is filled up with `F`.
  when T is SomeSignedInt: lowDigits(int64(x), len, 4) else: lowDigits(uint64(x), len, 4)

func toHex*[T: SomeInteger](x: T): string = toHex(x, 2 * sizeof(T))

func toHex*(s: string): string =
  for c in s: result.add hexDigit(ord(c) shr 4) & hexDigit(ord(c))

func intToStr*(x: int, minchars: Positive = 1): string =
  ## At least `minchars` digits, after the sign.
  if x < 0: '-' & align(substr($x, 1), minchars, '0') else: align($x, minchars, '0')

func trimZeros*(x: var string, decimalSep = '.') =
  ## Removes the zeros at the end of the fraction, and the separator if nothing follows it.
  let point = find(x, decimalSep)
  if point < 0: return
  let exponent = point + skipUntil(x, 'e', point)
  var last = exponent - 1
  while x[last] == '0': dec last
  x = substr(x, 0, if last == point: last - 1 else: last) & substr(x, exponent)

func decimalText(f: float, digits: int): string =
  result = floatToFixed(f, digits)
  if digits == 0: result.add '.'

func scientificParts(f: float, digits: int): tuple[mantissa: string, exponent: int] =
  let text = floatToScientific(f, digits)
  let mark = find(text, 'e')
  (substr(text, 0, mark - 1), parseInt(substr(text, mark + 1)))

func scientificText(f: float, digits: int): string =
  let (mantissa, exponent) = scientificParts(f, digits)
  mantissa & (if digits == 0: ".e" else: "e") & (if exponent < 0: '-' else: '+') & intToStr(abs(exponent), 2)

func generalText(f: float, significant: int): string =
  let exponent = scientificParts(f, significant - 1).exponent
  if exponent in -4 ..< significant: decimalText(f, significant - 1 - exponent)
  else: scientificText(f, significant - 1)

func formatBiggestFloat*(f: BiggestFloat, format: FloatFormatMode = ffDefault, precision: range[-1 .. 32] = 16,
    decimalSep = '.'): string =
  ## `precision` counts significant digits for `ffDefault`, and otherwise those after the separator. -1 means 6.
  if f != f or abs(f) == Inf: return $f
  let digits = if precision < 0: 6 else: int(precision)
  case format
  of ffDecimal: result = decimalText(f, digits)
  of ffScientific: result = scientificText(f, digits)
  of ffDefault:
    result = generalText(f, max(digits, 1))
    if precision < 0: trimZeros(result)
  if decimalSep != '.': result = replace(result, '.', decimalSep)

func formatFloat*(f: float, format: FloatFormatMode = ffDefault, precision: range[-1 .. 32] = 16,
    decimalSep = '.'): string =
  formatBiggestFloat(f, format, precision, decimalSep)

func formatSize*(bytes: int64, decimalSep = '.', prefix = bpIEC, includeSpace = false): string =
  ## In the greatest binary unit that fits, with up to three decimals.
  var size = float(bytes)
  var unit = -1
  while abs(size) >= 1024:
    size /= 1024
    inc unit
  result = formatFloat(size, ffDecimal, 3, decimalSep)
  trimZeros(result, decimalSep)
  if includeSpace: result.add ' '
  if unit >= 0: result.add(if prefix == bpIEC: "KMGTPE"[unit] & 'i' else: $"kMGTPE"[unit])
  result.add 'B'

func formatEng*(f: BiggestFloat, precision: range[0 .. 32] = 10, trim: bool = true, siPrefix: bool = false,
    unit: string = "", decimalSep = '.', useUnitSpace = false): string =
  ## With an exponent that is a multiple of three, or its SI prefix.
  const prefixes = "afpnum kMGTPE"
  if f != f or abs(f) == Inf: return $f
  let (digits, power) = scientificParts(f, -1)
  var exponent = power - (power mod 3 + 3) mod 3
  var mantissa = stringToFloat(digits & 'e' & $(power - exponent))
  if abs(stringToFloat(floatToFixed(mantissa, precision))) >= 1000:
    mantissa /= 1000
    exponent += 3
  result = replace(floatToFixed(mantissa, precision), '.', decimalSep)
  if trim: trimZeros(result, decimalSep)
  let hasPrefix = siPrefix and exponent != 0 and abs(exponent) <= 18
  if exponent != 0 and not hasPrefix: result.add 'e' & $exponent
  if hasPrefix or useUnitSpace: result.add ' '
  if hasPrefix: result.add prefixes[exponent div 3 + 6]
  result.add unit
