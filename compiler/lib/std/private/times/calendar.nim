# Days are numbered from 1 January 1970.

type
  Month* = enum
    mJan = (1, "January"), mFeb = "February", mMar = "March", mApr = "April", mMay = "May", mJun = "June",
    mJul = "July", mAug = "August", mSep = "September", mOct = "October", mNov = "November", mDec = "December"
  WeekDay* = enum
    dMon = "Monday", dTue = "Tuesday", dWed = "Wednesday", dThu = "Thursday", dFri = "Friday", dSat = "Saturday",
    dSun = "Sunday"
  MonthdayRange* = range[1 .. 31]
  HourRange* = range[0 .. 23]
  MinuteRange* = range[0 .. 59]
  SecondRange* = range[0 .. 60]
  YeardayRange* = range[0 .. 365]

func isLeapYear*(year: int): bool = year mod 4 == 0 and (year mod 100 != 0 or year mod 400 == 0)
func getDaysInYear*(year: int): int = 365 + ord(isLeapYear(year))

func getDaysInMonth*(month: Month, year: int): int =
  case month
  of mFeb: 28 + ord(isLeapYear(year))
  of mApr, mJun, mSep, mNov: 30
  else: 31

func padded(number: int, width: int): string =
  result = $number
  while result.len < width: result = "0" & result

func getDayOfYear*(monthday: MonthdayRange, month: Month, year: int): YeardayRange =
  ## Counted from 0.
  doAssert monthday <= getDaysInMonth(month, year),
    $year & "-" & padded(ord(month), 2) & "-" & $monthday & " is not a valid date"
  var days = monthday - 1
  for earlier in 1 ..< ord(month): days += getDaysInMonth(Month(earlier), year)
  days

func firstDayOf(year: int): int64 =
  const leapDaysBefore1970 = 477
  let past = int64(year) - 1
  (past - 1969) * 365 + divideDown(past, 4) - divideDown(past, 100) + divideDown(past, 400) - leapDaysBefore1970

func dayNumber(monthday: MonthdayRange, month: Month, year: int): int64 =
  firstDayOf(year) + getDayOfYear(monthday, month, year)

func dateOf(day: int64): tuple[year: int, month: Month, monthday: int] =
  # Guess from the mean length of a year, which is at most one year off.
  var year = 1970 + int(divideDown(day * 400, 146_097))
  if firstDayOf(year) > day: dec year
  elif firstDayOf(year + 1) <= day: inc year
  result = (year, mJan, int(day - firstDayOf(year)) + 1)
  while result.monthday > getDaysInMonth(result.month, year):
    result.monthday -= getDaysInMonth(result.month, year)
    inc result.month

func getDayOfWeek*(monthday: MonthdayRange, month: Month, year: int): WeekDay =
  WeekDay(remainderDown(dayNumber(monthday, month, year) + ord(dThu), 7))
