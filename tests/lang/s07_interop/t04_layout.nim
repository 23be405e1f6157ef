discard """
description: '''
Pragmas that decide how an object lies in memory.
'''
targets: "c"
"""

type
  Padded = object
    small: uint8
    large: uint32
  Packed {.packed.} = object
    small: uint8
    large: uint32
  Overlay {.union.} = object
    whole: uint16
    bytes: array[2, uint8]
  Wide = object
    value {.align(64).}: int
  Flags = object
    low {.bitsize: 3.}: cuint
    high {.bitsize: 5.}: cuint

proc distance[T, U](whole: var T, part: var U): int = cast[int](addr part) - cast[int](addr whole)

## Fields are aligned as in C, unless the object is `packed`.

var padded: Padded
var packed: Packed
doAssert sizeof(Padded) == 8 and distance(padded, padded.large) == 4
doAssert sizeof(Packed) == 5 and distance(packed, packed.large) == 1

## The fields of a `union` share their bytes.

var overlay = Overlay(whole: 0x0101)
overlay.bytes[0] += 1
overlay.bytes[1] += 1
doAssert overlay.whole == 0x0202

## `align` holds on the heap too.

let wide = new(Wide)
doAssert cast[int](wide) mod 64 == 0

var flags = Flags(low: 7, high: 31)
flags.low += 1
doAssert flags.low == 0 and flags.high == 31

## A signed byte that is cast to a wider unsigned type gets no more bits than that has.

block widening:
  var small = -2'i8
  doAssert uint64(cast[uint16](small)) == 65534
