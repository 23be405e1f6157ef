# Dates read by a format.

type Reading = object
  input: string
  position: int
  year, month, day, hour, minute, second, nanosecond, utcOffset: int
  hasOffset, isBeforeChrist, isMorning, isAfternoon: bool

func take(reading: var Reading, text: string, ignoreCase = false): bool =
  if reading.position + text.len > reading.input.len: return false
  for offset, wanted in text:
    let found = reading.input[reading.position + offset]
    let isOtherCase = wanted in {'a' .. 'z', 'A' .. 'Z'} and ord(found) == (ord(wanted) xor 32)
    if found != wanted and not (ignoreCase and isOtherCase): return false
  reading.position += text.len
  true

func takeNumber(reading: var Reading, number: var int, fewest, most: int): bool =
  let start = reading.position
  var value = 0
  while reading.position < min(reading.input.len, start + most) and reading.input[reading.position] in '0' .. '9':
    value = value * 10 + ord(reading.input[reading.position]) - ord('0')
    inc reading.position
  number = value
  reading.position - start >= fewest

func takeName(reading: var Reading, names: openArray[string]): int =
  ## Its position, counted from 1, or 0.
  for index, name in names:
    if reading.take(name, ignoreCase = true): return index + 1

func takeOffset(reading: var Reading, pattern: string): bool =
  reading.hasOffset = true
  if reading.take("Z"): return true
  let isWest = reading.take("-")
  if not isWest and not reading.take("+"): return false
  var hours, minutes, seconds: int
  let separator = if pattern[0] == 'z': ":" else: ""
  result = reading.takeNumber(hours, min(pattern.len, 2), 2) and
    (pattern.len < 3 or (reading.take(separator) and reading.takeNumber(minutes, 2, 2))) and
    (pattern.len < 4 or (reading.take(separator) and reading.takeNumber(seconds, 2, 2)))
  reading.utcOffset = (hours * 3600 + minutes * 60 + seconds) * (if isWest: 1 else: -1)

proc takeYear(reading: var Reading, pattern: string): bool =
  var year: int
  if pattern == "yy":
    result = reading.takeNumber(year, 2, 2)
    {.cast(tags: []).}: year += now().year div 100 * 100
  else:
    let isNegative = pattern[0] in {'u', 'U'} and reading.take("-")
    let isPadded = pattern[0] in {'y', 'u'}
    let isSigned = isNegative or reading.take("+")
    result = reading.takeNumber(year, if isPadded: 4 else: 1, if isPadded and not isSigned: 4 else: 9)
    if isNegative: year = -year
    if pattern[0] in {'y', 'Y'} and year == 0: result = false
  reading.year = year

proc takeField(reading: var Reading, pattern: string, loc: DateTimeLocale): bool =
  let width = pattern.len
  template number(field: untyped, allowed: Slice[int]): bool =
    var value: int
    let found = reading.takeNumber(value, width, 2)
    reading.field = value
    found and value in allowed

  case pattern[0]
  of 'd':
    result = if width < 3: number(day, 1 .. 31) else: reading.takeName(if width == 3: loc.ddd else: loc.dddd) > 0
  of 'M':
    if width < 3: return number(month, 1 .. 12)
    reading.month = reading.takeName(if width == 3: loc.MMM else: loc.MMMM)
    result = reading.month > 0
  of 'h', 'H': result = number(hour, 0 .. 23)
  of 'm': result = number(minute, 0 .. 59)
  of 's': result = number(second, 0 .. 60)
  of 'f':
    var fraction: int
    result = reading.takeNumber(fraction, width, width)
    reading.nanosecond = fraction * tenToThe(9 - width)
  of 't':
    let half = reading.takeName(if width == 1: ["A", "P"] else: ["AM", "PM"])
    (reading.isMorning, reading.isAfternoon) = (half == 1, half == 2)
    result = half > 0
  of 'g':
    let era = reading.takeName(["AD", "BC"])
    reading.isBeforeChrist = era == 2
    result = era > 0
  of 'z', 'Z': result = reading.takeOffset(pattern)
  else: result = reading.takeYear(pattern)

proc parse*(input: string, f: TimeFormat, zone: Timezone = local(), loc: DateTimeLocale = DefaultLocale): DateTime =
  ## The result is in `zone`, which is also where the input is taken to be if it has no offset.
  template reject(reason: string) =
    raise newException(TimeParseError, "Failed to parse '" & input & "' with format '" & $f & "'. " & reason)

  var reading = Reading(input: input, month: 1, day: 1)
  for piece in f.pieces:
    if reading.position == input.len: reject "Parsing ended but there was still patterns remaining"
    if piece.isLiteral:
      if not reading.take(piece.text): reject "Unexpected character: " & input[reading.position]
    elif not reading.takeField(piece.text, loc): reject "Failed on pattern '" & piece.text & "'"
  if reading.position < input.len: reject "Parsing ended but there was still input remaining"

  if reading.isBeforeChrist:
    if reading.year <= 0: reject "Expected year to be positive (use 'UUUU' or 'uuuu' for negative years)."
    reading.year = 1 - reading.year
  if reading.isMorning or reading.isAfternoon:
    if reading.hour notin 1 .. 12: reject "AM/PM time must be in the interval 1..12"
    reading.hour = reading.hour mod 12 + 12 * ord(reading.isAfternoon)
  let month = Month(reading.month)
  if reading.day > getDaysInMonth(month, reading.year):
    reject $reading.year & "-" & padded(reading.month, 2) & "-" & $reading.day & " is not a valid date"

  let adjusted = adjustedTime(dayNumber(reading.day, month, reading.year), reading.hour, reading.minute,
                              reading.second, reading.nanosecond)
  if reading.hasOffset: (adjusted + initDuration(seconds = reading.utcOffset)).inZone(zone)
  else: dateIn(zone, zone.zonedTimeFromAdjTime(adjusted))

proc parse*(input, f: string, tz: Timezone = local(), loc: DateTimeLocale = DefaultLocale): DateTime =
  parse(input, initTimeFormat(f), tz, loc)

proc parse*(input: string, f: static[string], zone: Timezone = local(), loc: DateTimeLocale = DefaultLocale): DateTime =
  const checkedFormat = initTimeFormat(f)
  parse(input, checkedFormat, zone, loc)

proc parseTime*(input, f: string, zone: Timezone): Time = parse(input, f, zone).toTime
proc parseTime*(input: string, f: static[string], zone: Timezone): Time = parse(input, f, zone).toTime
