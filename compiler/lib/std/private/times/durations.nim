# `Duration` and `Time` are whole seconds, rounded down, plus the nanoseconds that remain.

type
  NanosecondRange* = range[0 .. 999_999_999]
  TimeUnit* = enum
    Nanoseconds, Microseconds, Milliseconds, Seconds, Minutes, Hours, Days, Weeks, Months, Years
  FixedTimeUnit* = range[Nanoseconds .. Weeks]
  DurationParts* = array[FixedTimeUnit, int64]
  Duration* = object
    seconds: int64
    nanosecond: NanosecondRange
  Time* = object
    seconds: int64
    nanosecond: NanosecondRange

const
  billion = 1_000_000_000'i64
  secondsInDay = 86_400'i64
  nanosecondsIn: array[FixedTimeUnit, int64] = [
    1'i64, 1_000'i64, 1_000_000'i64, 1_000_000_000'i64, 60_000_000_000'i64, 3_600_000_000_000'i64,
    86_400_000_000_000'i64, 604_800_000_000_000'i64]
  unitNames: array[TimeUnit, string] = [
    "nanosecond", "microsecond", "millisecond", "second", "minute", "hour", "day", "week", "month", "year"]
  DurationZero* = Duration()

func divideDown(a, b: int64): int64 = a div b - ord(a mod b < 0)
func remainderDown(a, b: int64): int64 = a - divideDown(a, b) * b

func carried(seconds, nanoseconds: int64): Duration =
  Duration(seconds: seconds + divideDown(nanoseconds, billion), nanosecond: int(remainderDown(nanoseconds, billion)))

func convert*[T: SomeInteger](unitFrom, unitTo: FixedTimeUnit, quantity: T): T =
  ## Rounds towards zero.
  if unitFrom < unitTo: T(int64(quantity) div (nanosecondsIn[unitTo] div nanosecondsIn[unitFrom]))
  else: T(int64(quantity) * (nanosecondsIn[unitFrom] div nanosecondsIn[unitTo]))

func initDuration*(nanoseconds, microseconds, milliseconds, seconds, minutes, hours, days, weeks: int64 = 0): Duration =
  let whole = (((weeks * 7 + days) * 24 + hours) * 60 + minutes) * 60 + seconds
  carried(whole + milliseconds div 1000 + microseconds div 1_000_000 + nanoseconds div billion,
          milliseconds mod 1000 * 1_000_000 + microseconds mod 1_000_000 * 1000 + nanoseconds mod billion)

func towardsZero(dur: Duration): tuple[seconds, nanoseconds: int64] =
  ## Both parts with the sign of the whole.
  if dur.seconds < 0 and dur.nanosecond > 0: (dur.seconds + 1, dur.nanosecond - billion)
  else: (dur.seconds, int64(dur.nanosecond))

func countOf(dur: Duration, unit: FixedTimeUnit): int64 =
  let (seconds, nanoseconds) = towardsZero(dur)
  convert(Seconds, unit, seconds) + convert(Nanoseconds, unit, nanoseconds)

func inWeeks*(dur: Duration): int64 = dur.countOf(Weeks)
func inDays*(dur: Duration): int64 = dur.countOf(Days)
func inHours*(dur: Duration): int64 = dur.countOf(Hours)
func inMinutes*(dur: Duration): int64 = dur.countOf(Minutes)
func inSeconds*(dur: Duration): int64 = dur.countOf(Seconds)
func inMilliseconds*(dur: Duration): int64 = dur.countOf(Milliseconds)
func inMicroseconds*(dur: Duration): int64 = dur.countOf(Microseconds)
func inNanoseconds*(dur: Duration): int64 = dur.countOf(Nanoseconds)

func toParts*(dur: Duration): DurationParts =
  ## As many of each unit as fit, from weeks down.
  var (seconds, nanoseconds) = towardsZero(dur)
  for unit in countdown(Weeks, Seconds):
    result[unit] = convert(Seconds, unit, seconds)
    seconds -= convert(unit, Seconds, result[unit])
  for unit in countdown(Milliseconds, Nanoseconds):
    result[unit] = nanoseconds div nanosecondsIn[unit]
    nanoseconds = nanoseconds mod nanosecondsIn[unit]

func inWords[Parts](parts: Parts): string =
  var phrases: seq[string]
  for unit in countdown(high(parts), low(parts)):
    if parts[unit] != 0: phrases.add $parts[unit] & " " & unitNames[unit] & (if abs(parts[unit]) == 1: "" else: "s")
  if phrases.len == 0: return "0 nanoseconds"
  for index, phrase in phrases:
    if index > 0: result.add(if phrases.len == 2: " and " elif index == phrases.high: ", and " else: ", ")
    result.add phrase

func `$`*(dur: Duration): string = inWords(toParts(dur))

func `+`*(a, b: Duration): Duration = carried(a.seconds + b.seconds, int64(a.nanosecond) + b.nanosecond)
func `-`*(a, b: Duration): Duration = carried(a.seconds - b.seconds, int64(a.nanosecond) - b.nanosecond)
func `-`*(a: Duration): Duration = DurationZero - a
func `==`*(a, b: Duration): bool = a.seconds == b.seconds and a.nanosecond == b.nanosecond
func `<`*(a, b: Duration): bool = a.seconds < b.seconds or (a.seconds == b.seconds and a.nanosecond < b.nanosecond)
func `<=`*(a, b: Duration): bool = not (b < a)
func `*`*(a: Duration, b: int64): Duration = carried(a.seconds * b, b * a.nanosecond)
func `*`*(a: int64, b: Duration): Duration = b * a

func `div`*(a: Duration, b: int64): Duration =
  let (seconds, nanoseconds) = towardsZero(a)
  carried(seconds div b, (seconds mod b * billion + nanoseconds) div b)

func `+=`*(d1: var Duration, d2: Duration) = d1 = d1 + d2
func `-=`*(dt: var Duration, ti: Duration) = dt = dt - ti
func `*=`*(a: var Duration, b: int) = a = a * b
func abs*(a: Duration): Duration = (if a.seconds < 0: -a else: a)
func high*(typ: typedesc[Duration]): Duration = Duration(seconds: high(int64), nanosecond: high(NanosecondRange))
func low*(typ: typedesc[Duration]): Duration = Duration(seconds: low(int64))

func initTime*(unix: int64, nanosecond: NanosecondRange): Time = Time(seconds: unix, nanosecond: nanosecond)
func sinceEpoch(time: Time): Duration = Duration(seconds: time.seconds, nanosecond: time.nanosecond)
func afterEpoch(dur: Duration): Time = initTime(dur.seconds, dur.nanosecond)
func nanosecond*(time: Time): NanosecondRange = time.nanosecond
func fromUnix*(unix: int64): Time = initTime(unix, 0)
func toUnix*(t: Time): int64 = t.seconds
func toUnixFloat*(t: Time): float = float(t.seconds) + float(t.nanosecond) / 1e9

func fromUnixFloat*(seconds: float): Time =
  let whole = int64(seconds)
  afterEpoch(carried(whole, int64((seconds - float(whole)) * 1e9)))

const
  # Windows counts tenths of microseconds from the year 1601.
  windowsTicksInSecond = 10_000_000'i64
  windowsEpoch = -11_644_473_600'i64

func fromWinTime*(win: int64): Time =
  afterEpoch(carried(windowsEpoch + win div windowsTicksInSecond, win mod windowsTicksInSecond * 100))

func toWinTime*(t: Time): int64 = (t.seconds - windowsEpoch) * windowsTicksInSecond + t.nanosecond div 100

func `+`*(a: Time, b: Duration): Time = afterEpoch(a.sinceEpoch + b)
func `-`*(a: Time, b: Duration): Time = afterEpoch(a.sinceEpoch - b)
func `-`*(a, b: Time): Duration = a.sinceEpoch - b.sinceEpoch
func `==`*(a, b: Time): bool = a.sinceEpoch == b.sinceEpoch
func `<`*(a, b: Time): bool = a.sinceEpoch < b.sinceEpoch
func `<=`*(a, b: Time): bool = a.sinceEpoch <= b.sinceEpoch
func `+=`*(t: var Time, b: Duration) = t = t + b
func `-=`*(t: var Time, b: Duration) = t = t - b
func high*(typ: typedesc[Time]): Time = afterEpoch(high(Duration))
func low*(typ: typedesc[Time]): Time = fromUnix(0)

when hasJavaScript:
  proc jsMilliseconds(): float {.importjs: "Date.now()".}
  proc jsUptime(): float {.importjs: "(performance.now() / 1000)".}

proc getTime*(): Time {.tags: [TimeEffect], sideEffect, gcsafe.} =
  inVmOr((result = fromUnixFloat(hostEpochTime()))):
    when hasJavaScript:
      result = afterEpoch(initDuration(milliseconds = int64(jsMilliseconds())))
    else:
      let reading = readClock(realTimeClock)
      result = initTime(reading.tv_sec, reading.tv_nsec)

proc epochTime*(): float {.tags: [TimeEffect].} =
  ## Seconds since 1970.
  toUnixFloat(getTime())

proc cpuTime*(): float {.tags: [TimeEffect], sideEffect, gcsafe.} =
  ## Seconds of processor time on c, and of running time elsewhere. Only differences mean anything.
  inVmOr((result = hostCpuTime())):
    when hasJavaScript:
      result = jsUptime()
    else:
      let reading = readClock(threadClock)
      result = float(reading.tv_sec) + float(reading.tv_nsec) / 1e9
