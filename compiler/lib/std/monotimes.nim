## A clock that never goes back, for measuring how long something takes.

import std/times
import std/private/hosting

type MonoTime* = object
  ticks: int64

proc getMonoTime*(): MonoTime {.tags: [TimeEffect].} =
  withCLibraryOr:
    let reading = readClock(monotonicClock)
    result.ticks = int64(reading.tv_sec) * 1_000_000_000 + reading.tv_nsec
  do:
    result.ticks = int64(cpuTime() * 1e9)

func ticks*(t: MonoTime): int64 =
  ## Nanoseconds since an arbitrary start.
  t.ticks

func `$`*(t: MonoTime): string = $t.ticks
func `-`*(a, b: MonoTime): Duration = initDuration(nanoseconds = a.ticks - b.ticks)
func `+`*(a: MonoTime, b: Duration): MonoTime = MonoTime(ticks: a.ticks + b.inNanoseconds)
func `-`*(a: MonoTime, b: Duration): MonoTime = MonoTime(ticks: a.ticks - b.inNanoseconds)
func `==`*(a, b: MonoTime): bool = a.ticks == b.ticks
func `<`*(a, b: MonoTime): bool = a.ticks < b.ticks
func `<=`*(a, b: MonoTime): bool = a.ticks <= b.ticks
func high*(typ: typedesc[MonoTime]): MonoTime = MonoTime(ticks: high(int64))
func low*(typ: typedesc[MonoTime]): MonoTime = MonoTime(ticks: low(int64))
