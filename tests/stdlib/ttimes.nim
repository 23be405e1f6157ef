discard """
description: '''
`std/times` and `std/monotimes`.
'''
targets: "c js vm"
"""

import std/[monotimes, times]

block durations:
  var span = initDuration(days = 8, minutes = 1, milliseconds = 1500)
  doAssert $span == "1 week, 1 day, 1 minute, 1 second, and 500 milliseconds"
  doAssert [span.inWeeks, span.inDays, span.inHours, span.inMinutes, span.inSeconds] == [1'i64, 8, 192, 11521, 691261]
  doAssert span.toParts[Milliseconds] == 500
  span = initDuration(milliseconds = -1500)
  doAssert (span.inMilliseconds, span.inMicroseconds, span.inNanoseconds) == (-1500'i64, -1_500_000'i64, -1_500_000_000'i64)
  doAssert abs(span) == -span and span < DurationZero and span <= span
  span *= 4
  span += initDuration(seconds = 10)
  span -= 2 * initDuration(milliseconds = 500)
  doAssert $(span div 2) == "1 second and 500 milliseconds"
  doAssert $DurationZero == "0 nanoseconds"
  doAssert low(Duration) < high(Duration) and low(Time) < high(Time)
  doAssert convert(Days, Hours, 2) == 48

block moments:
  var time = initTime(10, 250_000_000)
  doAssert time.toUnixFloat == 10.25 and fromUnixFloat(10.25) == time
  time += initDuration(seconds = 1)
  time -= 1.minutes
  doAssert (time.toUnix, time.nanosecond.int) == (-49'i64, 250_000_000)
  doAssert fromWinTime(fromUnix(5).toWinTime) == fromUnix(5)
  doAssert abs(getTime().toUnixFloat - epochTime()) < 60 and now().year >= 2020
  doAssert time.local.toTime == time and time.local.timezone == local()

block calendar:
  doAssert isLeapYear(2000) and not isLeapYear(1900)
  doAssert (getDaysInYear(2024), getDaysInMonth(mFeb, 2023)) == (366, 28)
  doAssert getDayOfWeek(20, mJul, 1969) == dSun and getDayOfYear(31, mDec, 2024) == 365
  let date = fromUnix(951_827_696).utc
  doAssert $date == "2000-02-29T12:34:56Z" and date.isLeapDay
  doAssert (date.year, date.month, date.monthday.int, date.weekday, date.yearday.int) == (2000, mFeb, 29, dTue, 59)
  doAssert (date.hour.int, date.minute.int, date.second.int, date.nanosecond.int) == (12, 34, 56, 0)
  doAssert (getDateStr(date), getClockStr(date)) == ("2000-02-29", "12:34:56")
  doAssert not default(DateTime).isInitialized
  for day in countup(-24_000, 24_000, 997):
    let time = fromUnix(int64(day) * 86_400)
    doAssert time.utc.toTime == time
  doAssert dateTime(1600, mMar, 1, zone = utc()).weekday == dWed

block intervals:
  var date = dateTime(2021, mJan, 31, zone = utc())
  doAssert $(date + 1.months) == "2021-03-03T00:00:00Z"
  doAssert $(date - 1.years + 2.weeks) == "2020-02-14T00:00:00Z"
  let later = dateTime(2022, mApr, 9, 1, 2, 3, 4_005_006, utc())
  doAssert date + between(date, later) == later
  doAssert $between(dateTime(2020, mMar, 5, zone = utc()), later - initDuration(nanoseconds = 4_005_006)) ==
    "2 years, 1 month, 4 days, 1 hour, 2 minutes, and 3 seconds"
  doAssert $between(date, date + 31.days) == "4 weeks and 3 days"
  var interval = 1.milliseconds + 2.microseconds - 3.nanoseconds
  interval += 4.seconds
  doAssert interval == initTimeInterval(-3, 2, 1, 4) and interval.toParts[Seconds] == 4
  date += 1.days
  date -= initDuration(hours = 1)
  doAssert date - dateTime(2021, mJan, 31, zone = utc()) == initDuration(hours = 23) and date < later

block zones:
  proc fromTime(time: Time): ZonedTime = ZonedTime(time: time, utcOffset: -19_800)
  proc fromAdjusted(time: Time): ZonedTime = fromTime(time - initDuration(seconds = 19_800))
  let india = newTimezone("Asia/Kolkata", fromTime, fromAdjusted)
  let date = dateTime(2020, mJan, 1, zone = india)
  doAssert $date.utc == "2019-12-31T18:30:00Z" and date.utc.inZone(india) == date
  doAssert date.format("z zz zzz zzzz ZZZ") == "+5 +05 +05:30 +05:30:00 +0530"
  doAssert ($india, india.name, date.utcOffset, date.isDst) == ("Asia/Kolkata", "Asia/Kolkata", -19_800, false)

block formats:
  let date = dateTime(-23, mSep, 5, 17, 8, 9, 12_000_000, utc())
  doAssert date.format("d dd M MMM MMMM, h hh H:mm:s t tt'.'fff") == "5 05 9 Sep September, 5 05 17:08:9 P PM.012"
  doAssert date.format("yy yyyy YYYY uuuu UUUU g ''") == "24 0024 24 -0023 -23 BC '"
  doAssert fromUnix(0).format("ddd dddd", utc()) == "Thu Thursday"
  let layout = initTimeFormat("d MMMM YYYY g, h:mm:ss'.'ffffff tt")
  doAssert parse(date.format(layout), layout, utc()) == date
  doAssert parseTime("19700101 01:00+01:00", "yyyyMMdd HH:mmzzz", utc()) == fromUnix(0)
  for wrong in ["2021-02-30", "2021-13-01", "2021-01-01x", "2021-01"]:
    doAssertRaises(TimeParseError): discard parse(wrong, "yyyy-MM-dd", utc())
  doAssertRaises(TimeFormatParseError): discard initTimeFormat("yyy")
  var text = ""
  text.formatValue(date, "HH")
  doAssert text == "17"

# Nim 1.6's clock for js needs a CommonJS module.
when not defined(js) or defined(isNimSkull):
  block monotonic:
    let (start, second) = (getMonoTime(), initDuration(seconds = 1))
    doAssert start <= getMonoTime() and start - second < start
    doAssert (start + second) - start == second and $start == $start.ticks
    doAssert low(MonoTime) < high(MonoTime)
    doAssert cpuTime() >= 0
