## Identifiers in MongoDB's format: a time, a random number for each process, and a counter.

import std/[hashes, random, strutils, times]
import std/private/lexing

type Oid* = object
  time, fuzz, count: uint32

var latest: Oid

proc `==`*(oid1, oid2: Oid): bool = system.`==`(oid1, oid2)
proc hash*(oid: Oid): Hash = hash((oid.time, oid.fuzz, oid.count))
proc hexbyte*(hex: char): int = max(hexValue(hex), 0)
proc generatedTime*(oid: Oid): Time = fromUnix(int64(oid.time))

proc `$`*(oid: Oid): string =
  for part in oid.fields: result.add toHex(int64(part), 8).toLowerAscii

proc parseOid*(str: cstring): Oid =
  ## A digit that is missing or wrong counts as 0.
  let digits = alignLeft($str, 24)
  var position = 0
  for part in result.fields:
    for digit in digits[position ..< position + 8]: part = part shl 4 or uint32(hexbyte(digit))
    position += 8

proc genOid*(): Oid =
  if latest.time == 0:
    var generator = initRand()
    latest.fuzz = uint32(generator.rand(int(high(int32))))
    latest.count = uint32(generator.rand(0x7FFF))
  latest.time = uint32(getTime().toUnix)
  latest.count += 1
  latest
