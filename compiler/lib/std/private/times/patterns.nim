# Format strings, and dates written by them.

type
  DateTimeLocale* = object
    MMM*, MMMM*: array[mJan .. mDec, string]
    ddd*, dddd*: array[dMon .. dSun, string]
  Piece = object
    ## A run of one pattern letter, or literal text.
    text: string
    isLiteral: bool
  TimeFormat* = object
    pieces: seq[Piece]
    source: string
  TimeParseError* = object of ValueError
  TimeFormatParseError* = object of ValueError

const
  DefaultLocale* = DateTimeLocale(
    MMM: ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"],
    MMMM: ["January", "February", "March", "April", "May", "June", "July", "August", "September", "October",
           "November", "December"],
    ddd: ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"],
    dddd: ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"])
  knownPatterns = [
    "d", "dd", "ddd", "dddd", "h", "hh", "H", "HH", "m", "mm", "M", "MM", "MMM", "MMMM", "s", "ss", "t", "tt", "yy",
    "yyyy", "YYYY", "uuuu", "UUUU", "z", "zz", "zzz", "zzzz", "ZZZ", "ZZZZ", "g", "fff", "ffffff", "fffffffff"]
  punctuation = {' ', '-', '/', ':', '(', ')', '[', ']', ','}

func `$`*(f: TimeFormat): string = f.source

func initTimeFormat*(format: string): TimeFormat =
  ## Text other than patterns and common punctuation goes between single quotes.
  result.source = format
  var index = 0
  while index < format.len:
    let (start, letter) = (index, format[index])
    inc index
    if letter == '\'':
      while index < format.len and format[index] != '\'': inc index
      if index == format.len:
        raise newException(TimeFormatParseError,
                           "Unclosed ' in time format string. For a literal ', use ''.")
      result.pieces.add Piece(isLiteral: true, text: if index == start + 1: "'" else: format[start + 1 ..< index])
      inc index
    elif letter in punctuation:
      result.pieces.add Piece(isLiteral: true, text: $letter)
    else:
      while index < format.len and format[index] == letter: inc index
      let pattern = format[start ..< index]
      if pattern notin knownPatterns:
        raise newException(TimeFormatParseError, "'" & pattern & "' is not a valid pattern")
      result.pieces.add Piece(text: pattern)

func tenToThe(exponent: int): int =
  result = 1
  for _ in 1 .. exponent: result *= 10

func offsetText(dt: DateTime, pattern: string): string =
  if dt.timezone.name == "Etc/UTC": return "Z"
  let (seconds, separator) = (abs(dt.utcOffset), if pattern[0] == 'z': ":" else: "")
  result = (if dt.utcOffset <= 0: "+" else: "-") & padded(seconds div 3600, min(pattern.len, 2))
  if pattern.len >= 3: result.add separator & padded(seconds div 60 mod 60, 2)
  if pattern.len == 4: result.add separator & padded(seconds mod 60, 2)

func yearText(year: int): string =
  if year < 0: "-" & padded(-year, 4) elif year > 9999: "+" & $year else: padded(year, 4)

func fieldText(dt: DateTime, pattern: string, loc: DateTimeLocale): string =
  let width = pattern.len
  let yearOfEra = if dt.year > 0: dt.year else: 1 - dt.year
  case pattern[0]
  of 'd': (if width == 4: loc.dddd[dt.weekday] elif width == 3: loc.ddd[dt.weekday] else: padded(dt.monthday, width))
  of 'M': (if width == 4: loc.MMMM[dt.month] elif width == 3: loc.MMM[dt.month] else: padded(dt.monthZero, width))
  of 'h': padded((dt.hour + 11) mod 12 + 1, width)
  of 'H': padded(dt.hour, width)
  of 'm': padded(dt.minute, width)
  of 's': padded(dt.second, width)
  of 'f': padded(dt.nanosecond div tenToThe(9 - width), width)
  of 't': (if dt.hour < 12: "AM" else: "PM").substr(0, width - 1)
  of 'y': (if width == 2: padded(yearOfEra mod 100, 2) else: yearText(yearOfEra))
  of 'Y': $yearOfEra
  of 'u': yearText(dt.year)
  of 'U': $dt.year
  of 'g': (if dt.year > 0: "AD" else: "BC")
  else: offsetText(dt, pattern)

func format*(dt: DateTime, f: TimeFormat, loc: DateTimeLocale = DefaultLocale): string {.raises: [].} =
  doAssert dt.isInitialized, "Uninitialized datetime"
  for piece in f.pieces: result.add(if piece.isLiteral: piece.text else: fieldText(dt, piece.text, loc))

func format*(dt: DateTime, f: string, loc: DateTimeLocale = DefaultLocale): string =
  format(dt, initTimeFormat(f), loc)

func format*(dt: DateTime, f: static[string]): string {.raises: [].} =
  ## A constant format is checked by the compiler.
  const checkedFormat = initTimeFormat(f)
  format(dt, checkedFormat)

proc format*(time: Time, f: string, zone: Timezone = local()): string = format(time.inZone(zone), f)
proc format*(time: Time, f: static[string], zone: Timezone = local()): string = format(time.inZone(zone), f)

func dateText(dt: DateTime): string = yearText(dt.year) & "-" & padded(dt.monthZero, 2) & "-" & padded(dt.monthday, 2)
func clockText(dt: DateTime): string = padded(dt.hour, 2) & ":" & padded(dt.minute, 2) & ":" & padded(dt.second, 2)

func `$`*(dt: DateTime): string =
  ## In the form of ISO 8601.
  if dt.isInitialized: dateText(dt) & "T" & clockText(dt) & offsetText(dt, "zzz") else: "Uninitialized DateTime"

proc `$`*(time: Time): string = $time.local
proc getDateStr*(dt = now()): string = dateText(dt)
proc getClockStr*(dt = now()): string = clockText(dt)

proc formatValue*(result: var string, value: DateTime, specifier: string) =
  ## For `std/strformat`.
  result.add(if specifier.len == 0: $value else: format(value, specifier))

proc formatValue*(result: var string, value: Time, specifier: string) = formatValue(result, value.local, specifier)
