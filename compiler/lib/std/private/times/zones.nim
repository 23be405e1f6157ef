# Time zones, and dates within them. An adjusted time is a wall clock's reading, taken as if it were UTC.

type
  ZonedTime* = object
    time*: Time
    utcOffset*: int ## Seconds west of UTC, daylight saving included.
    isDst*: bool
  ZoneRule = proc (time: Time): ZonedTime {.tags: [], raises: [], gcsafe.}
  Timezone* = ref object
    fromTime, fromAdjusted: ZoneRule
    name: string
  DateTime* = object of RootObj
    nanosecond: NanosecondRange
    second: SecondRange
    minute: MinuteRange
    hour: HourRange
    monthdayZero, monthZero: int ## Zero in a date that was never initialised.
    year: int
    weekday: WeekDay
    yearday: YeardayRange
    isDst: bool
    timezone: Timezone
    utcOffset: int

proc newTimezone*(name: string, zonedTimeFromTimeImpl, zonedTimeFromAdjTimeImpl: ZoneRule): Timezone =
  Timezone(name: name, fromTime: zonedTimeFromTimeImpl, fromAdjusted: zonedTimeFromAdjTimeImpl)

func name*(zone: Timezone): string = zone.name
func `$`*(zone: Timezone): string = (if zone.isNil: "" else: zone.name)

func `==`*(zone1, zone2: Timezone): bool =
  ## Zones are known by their names.
  if zone1.isNil or zone2.isNil: zone1.isNil and zone2.isNil else: zone1.name == zone2.name

proc zonedTimeFromTime*(zone: Timezone, time: Time): ZonedTime = zone.fromTime(time)
proc zonedTimeFromAdjTime*(zone: Timezone, adjTime: Time): ZonedTime = zone.fromAdjusted(adjTime)

when hasCLibrary:
  type BrokenTime {.importc: "struct tm", header: "<time.h>".} = object
    tm_isdst: cint
    tm_gmtoff: clong

  proc tzset() {.importc, header: "<time.h>".}
  proc localtime_r(time: ptr CTime, parts: ptr BrokenTime): pointer {.importc, header: "<time.h>".}
elif hasJavaScript:
  proc jsMinutesWest(milliseconds: float): float {.importjs: "new Date(#).getTimezoneOffset()".}

proc secondsWest(unix: int64): int =
  ## As a JavaScript host tells it, which knows a limited span of years.
  let milliseconds = clamp(float(unix) * 1000, -8e15, 8e15)
  var minutes: float
  when hasJavaScript: inVmOr((minutes = hostMinutesWest(milliseconds)), (minutes = jsMinutesWest(milliseconds)))
  else: minutes = hostMinutesWest(milliseconds)
  toInt(minutes * 60)

proc localFromTime(time: Time): ZonedTime {.tags: [], raises: [], gcsafe.} =
  result.time = time
  withCLibraryOr:
    var (unix, parts) = (CTime(time.seconds), BrokenTime())
    tzset()
    if not localtime_r(addr unix, addr parts).isNil:
      result.utcOffset = -int(parts.tm_gmtoff)
      result.isDst = parts.tm_isdst > 0
  do:
    # The host does not tell of daylight saving, but one of January and July is without it.
    let january = firstDayOf(dateOf(time.seconds div secondsInDay).year) * secondsInDay
    result.utcOffset = secondsWest(time.seconds)
    result.isDst = result.utcOffset < max(secondsWest(january), secondsWest(january + 182 * secondsInDay))

proc localFromAdjusted(adjusted: Time): ZonedTime {.tags: [], raises: [], gcsafe.} =
  ## A reading that occurs twice means its first time. One that the clocks skip moves forward.
  let day = initDuration(days = 1)
  let (before, after) = (localFromTime(adjusted - day).utcOffset, localFromTime(adjusted + day).utcOffset)
  result = localFromTime(adjusted + initDuration(seconds = before))
  if result.utcOffset != before:
    let later = localFromTime(adjusted + initDuration(seconds = after))
    if later.utcOffset == after: result = later

func universal(time: Time): ZonedTime = ZonedTime(time: time)

proc utc*(): Timezone = newTimezone("Etc/UTC", universal, universal)
proc local*(): Timezone = newTimezone("LOCAL", localFromTime, localFromAdjusted)

func isInitialized*(dt: DateTime): bool = dt.monthZero != 0

template checked(dt: DateTime, value: untyped): untyped =
  doAssert dt.isInitialized, "Uninitialized datetime"
  value

func nanosecond*(dt: DateTime): NanosecondRange = dt.checked(dt.nanosecond)
func second*(dt: DateTime): SecondRange = dt.checked(dt.second)
func minute*(dt: DateTime): MinuteRange = dt.checked(dt.minute)
func hour*(dt: DateTime): HourRange = dt.checked(dt.hour)
func monthday*(dt: DateTime): MonthdayRange = dt.checked(dt.monthdayZero)
func month*(dt: DateTime): Month = dt.checked(Month(dt.monthZero))
func year*(dt: DateTime): int = dt.checked(dt.year)
func weekday*(dt: DateTime): WeekDay = dt.checked(dt.weekday)
func yearday*(dt: DateTime): YeardayRange = dt.checked(dt.yearday)
func isDst*(dt: DateTime): bool = dt.checked(dt.isDst)
func timezone*(dt: DateTime): Timezone = dt.checked(dt.timezone)
func utcOffset*(dt: DateTime): int = dt.checked(dt.utcOffset)
func isLeapDay*(dt: DateTime): bool = dt.month == mFeb and dt.monthday == 29

# Each sets one field, and leaves the others as they are even when they no longer agree.
proc `nanosecond=`*(dt: var DateTime, value: NanosecondRange) {.deprecated.} = dt.nanosecond = value
proc `second=`*(dt: var DateTime, value: SecondRange) {.deprecated.} = dt.second = value
proc `minute=`*(dt: var DateTime, value: MinuteRange) {.deprecated.} = dt.minute = value
proc `hour=`*(dt: var DateTime, value: HourRange) {.deprecated.} = dt.hour = value
proc `monthdayZero=`*(dt: var DateTime, value: int) {.deprecated.} = dt.monthdayZero = value
proc `monthZero=`*(dt: var DateTime, value: int) {.deprecated.} = dt.monthZero = value
proc `year=`*(dt: var DateTime, value: int) {.deprecated.} = dt.year = value
proc `weekday=`*(dt: var DateTime, value: WeekDay) {.deprecated.} = dt.weekday = value
proc `yearday=`*(dt: var DateTime, value: YeardayRange) {.deprecated.} = dt.yearday = value
proc `isDst=`*(dt: var DateTime, value: bool) {.deprecated.} = dt.isDst = value
proc `timezone=`*(dt: var DateTime, value: Timezone) {.deprecated.} = dt.timezone = value
proc `utcOffset=`*(dt: var DateTime, value: int) {.deprecated.} = dt.utcOffset = value

func dateIn(zone: Timezone, zoned: ZonedTime): DateTime =
  let adjusted = zoned.time.seconds - zoned.utcOffset
  let (year, month, monthday) = dateOf(divideDown(adjusted, secondsInDay))
  let clock = int(remainderDown(adjusted, secondsInDay))
  DateTime(
    year: year, monthZero: ord(month), monthdayZero: monthday, hour: clock div 3600, minute: clock div 60 mod 60,
    second: clock mod 60, nanosecond: zoned.time.nanosecond, weekday: getDayOfWeek(monthday, month, year),
    yearday: getDayOfYear(monthday, month, year), isDst: zoned.isDst, timezone: zone, utcOffset: zoned.utcOffset)

func adjustedTime(day: int64, hour, minute, second, nanosecond: int): Time =
  initTime(day * secondsInDay + hour * 3600 + minute * 60 + second, nanosecond)

func adjustedTime(dt: DateTime): Time =
  adjustedTime(dayNumber(dt.monthday, dt.month, dt.year), dt.hour, dt.minute, dt.second, dt.nanosecond)

func toTime*(dt: DateTime): Time = dt.adjustedTime + initDuration(seconds = dt.utcOffset)

proc inZone*(time: Time, zone: Timezone): DateTime = dateIn(zone, zone.zonedTimeFromTime(time))
proc inZone*(dt: DateTime, zone: Timezone): DateTime = dt.toTime.inZone(zone)
proc utc*(t: Time): DateTime = t.inZone(utc())
proc utc*(dt: DateTime): DateTime = dt.inZone(utc())
proc local*(t: Time): DateTime = t.inZone(local())
proc local*(dt: DateTime): DateTime = dt.inZone(local())
proc now*(): DateTime {.tags: [TimeEffect].} = getTime().local

proc dateTime*(year: int, month: Month, monthday: MonthdayRange, hour: HourRange = 0, minute: MinuteRange = 0,
               second: SecondRange = 0, nanosecond: NanosecondRange = 0, zone: Timezone = local()): DateTime =
  let adjusted = adjustedTime(dayNumber(monthday, month, year), hour, minute, second, nanosecond)
  dateIn(zone, zone.zonedTimeFromAdjTime(adjusted))

proc initDateTime*(monthday: MonthdayRange, month: Month, year: int, hour: HourRange, minute: MinuteRange,
                   second: SecondRange, nanosecond: NanosecondRange,
                   zone: Timezone = local()): DateTime {.deprecated: "use `dateTime`".} =
  dateTime(year, month, monthday, hour, minute, second, nanosecond, zone)

proc initDateTime*(monthday: MonthdayRange, month: Month, year: int, hour: HourRange, minute: MinuteRange,
                   second: SecondRange, zone: Timezone = local()): DateTime {.deprecated: "use `dateTime`".} =
  dateTime(year, month, monthday, hour, minute, second, 0, zone)

proc `+`*(dt: DateTime, dur: Duration): DateTime = (dt.toTime + dur).inZone(dt.timezone)
proc `-`*(dt: DateTime, dur: Duration): DateTime = (dt.toTime - dur).inZone(dt.timezone)
func `-`*(dt1, dt2: DateTime): Duration = dt1.toTime - dt2.toTime
func `<`*(a, b: DateTime): bool = a.toTime < b.toTime
func `<=`*(a, b: DateTime): bool = a.toTime <= b.toTime

func `==`*(a, b: DateTime): bool =
  ## Whether both are the same moment, whatever their zones.
  if a.isInitialized and b.isInitialized: a.toTime == b.toTime else: a.isInitialized == b.isInitialized

proc `+=`*(a: var DateTime, b: Duration) = a = a + b
proc `-=`*(a: var DateTime, b: Duration) = a = a - b
