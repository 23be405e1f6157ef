# Spans of the calendar, whose length depends on where they start.

type
  TimeInterval* = object
    nanoseconds*, microseconds*, milliseconds*, seconds*, minutes*, hours*, days*, weeks*, months*, years*: int
  TimeIntervalParts* = array[TimeUnit, int]

func initTimeInterval*(nanoseconds, microseconds, milliseconds, seconds, minutes, hours, days, weeks, months,
                       years: int = 0): TimeInterval =
  ## Nothing is carried over: 25 hours stay 25 hours.
  TimeInterval(nanoseconds: nanoseconds, microseconds: microseconds, milliseconds: milliseconds, seconds: seconds,
               minutes: minutes, hours: hours, days: days, weeks: weeks, months: months, years: years)

func nanoseconds*(nanos: int): TimeInterval = TimeInterval(nanoseconds: nanos)
func microseconds*(micros: int): TimeInterval = TimeInterval(microseconds: micros)
func milliseconds*(ms: int): TimeInterval = TimeInterval(milliseconds: ms)
func seconds*(s: int): TimeInterval = TimeInterval(seconds: s)
func minutes*(m: int): TimeInterval = TimeInterval(minutes: m)
func hours*(h: int): TimeInterval = TimeInterval(hours: h)
func days*(d: int): TimeInterval = TimeInterval(days: d)
func weeks*(w: int): TimeInterval = TimeInterval(weeks: w)
func months*(m: int): TimeInterval = TimeInterval(months: m)
func years*(y: int): TimeInterval = TimeInterval(years: y)

func toParts*(ti: TimeInterval): TimeIntervalParts =
  [ti.nanoseconds, ti.microseconds, ti.milliseconds, ti.seconds, ti.minutes, ti.hours, ti.days, ti.weeks, ti.months,
   ti.years]

func `$`*(ti: TimeInterval): string = inWords(toParts(ti))

func `+`*(ti1, ti2: TimeInterval): TimeInterval =
  result = ti1
  for total, added in fields(result, ti2): total += added

func `-`*(ti: TimeInterval): TimeInterval =
  for negated, amount in fields(result, ti): negated = -amount

func `-`*(ti1, ti2: TimeInterval): TimeInterval = ti1 + -ti2

func clockPart(interval: TimeInterval): Duration =
  initDuration(interval.nanoseconds, interval.microseconds, interval.milliseconds, interval.seconds, interval.minutes,
               interval.hours)

proc `+`*(dt: DateTime, interval: TimeInterval): DateTime =
  ## Days and longer units move the date and keep the wall clock. A day that the month lacks spills into the next.
  var start = dt.toTime
  if interval.years != 0 or interval.months != 0 or interval.weeks != 0 or interval.days != 0:
    let month = (int64(dt.year) + interval.years) * 12 + dt.monthZero - 1 + interval.months
    let first = dayNumber(1, Month(remainderDown(month, 12) + 1), int(divideDown(month, 12)))
    let day = first + dt.monthday - 1 + int64(interval.weeks) * 7 + interval.days
    start = dt.timezone.zonedTimeFromAdjTime(adjustedTime(day, dt.hour, dt.minute, dt.second, dt.nanosecond)).time
  (start + interval.clockPart).inZone(dt.timezone)

proc `-`*(dt: DateTime, interval: TimeInterval): DateTime = dt + -interval
proc `+`*(time: Time, interval: TimeInterval): Time = toTime(time.local + interval)
proc `-`*(time: Time, interval: TimeInterval): Time = time + -interval
func `+=`*(a: var TimeInterval, b: TimeInterval) = a = a + b
func `-=`*(a: var TimeInterval, b: TimeInterval) = a = a - b
proc `+=`*(a: var DateTime, b: TimeInterval) = a = a + b
proc `-=`*(a: var DateTime, b: TimeInterval) = a = a - b
proc `+=`*(t: var Time, b: TimeInterval) = t = t + b
proc `-=`*(t: var Time, b: TimeInterval) = t = t - b

proc between*(startDt, endDt: DateTime): TimeInterval =
  ## The interval that leads from one to the other, in the largest units that fit. Differing zones count as UTC.
  if startDt.timezone != endDt.timezone: return between(startDt.utc, endDt.utc)
  if endDt < startDt: return -between(endDt, startDt)
  var monthCount = (endDt.year - startDt.year) * 12 + endDt.monthZero - startDt.monthZero
  while monthCount > 0:
    # A month that lacks the starting day is no place to stop.
    let stop = startDt + months(monthCount)
    if stop <= endDt and stop.monthday == startDt.monthday: break
    dec monthCount
  var dayCount = int(inDays(endDt - (startDt + months(monthCount)))) + 1
  while dayCount > 0 and startDt + (months(monthCount) + days(dayCount)) > endDt: dec dayCount
  let rest = endDt - (startDt + (months(monthCount) + days(dayCount)))
  let parts = toParts(rest)
  initTimeInterval(int(parts[Nanoseconds]), int(parts[Microseconds]), int(parts[Milliseconds]), int(parts[Seconds]),
                   int(parts[Minutes]), int(rest.inHours), dayCount mod 7, dayCount div 7, monthCount mod 12,
                   monthCount div 12)
