# Reading a whole string as one value. Anything else raises `ValueError`.

func requireWhole(s: string, length: int, what: string) =
  if length == 0 or length != s.len: raise newException(ValueError, "invalid " & what & ": " & s)

func parseInt*(s: string): int = requireWhole(s, parseutils.parseInt(s, result), "integer")
func parseBiggestInt*(s: string): BiggestInt = requireWhole(s, parseutils.parseBiggestInt(s, result), "integer")
func parseUInt*(s: string): uint = requireWhole(s, parseutils.parseUInt(s, result), "unsigned integer")
func parseFloat*(s: string): float = requireWhole(s, parseutils.parseFloat(s, result), "float")

func parseBiggestUInt*(s: string): BiggestUInt =
  requireWhole(s, parseutils.parseBiggestUInt(s, result), "unsigned integer")

func fromBin*[T: SomeInteger](s: string): T = requireWhole(s, parseBin(s, result), "binary integer")
func fromOct*[T: SomeInteger](s: string): T = requireWhole(s, parseOct(s, result), "oct integer")
func fromHex*[T: SomeInteger](s: string): T = requireWhole(s, parseHex(s, result), "hex integer")
func parseBinInt*(s: string): int = fromBin[int](s)
func parseOctInt*(s: string): int = fromOct[int](s)
func parseHexInt*(s: string): int = fromHex[int](s)

func parseHexStr*(s: string): string =
  ## Each two digits make a byte.
  if s.len mod 2 != 0: raise newException(ValueError, "Incorrect hex string len")
  for index, c in s:
    if c notin HexDigits: raise newException(ValueError, "Invalid hex char `" & c & "` (ord " & $ord(c) & ")")
    if index mod 2 == 1: result.add char(digitValue(s[index - 1]) * 16 + digitValue(c))

func parseBool*(s: string): bool =
  case normalize(s)
  of "y", "yes", "true", "1", "on": true
  of "n", "no", "false", "0", "off": false
  else: raise newException(ValueError, "cannot interpret as a bool: " & s)

proc enumValues(T: typedesc[enum]): auto {.magic: "TypeTrait", noSideEffect.}
proc hasDistinctNames(T: typedesc[enum]): bool {.magic: "TypeTrait", noSideEffect.}

func findEnum[T: enum](s: string, found: var T): bool =
  when not hasDistinctNames(T): {.error: "Ambiguous enums cannot be parsed: two fields have the same text".}
  const values = enumValues(T)
  let wanted = styleless(s)
  for value in values:
    if styleless(system.`$`(value)) == wanted:
      found = value
      return true

func parseEnum*[T: enum](s: string): T =
  ## Compares as identifiers are compared.
  if not findEnum(s, result): raise newException(ValueError, "Invalid enum value: " & s)

func parseEnum*[T: enum](s: string, default: T): T =
  if not findEnum(s, result): result = default
