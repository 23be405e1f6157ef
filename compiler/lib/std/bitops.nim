## Operations on the bits of integers. Bit 0 is the least significant.

import std/macros

type BitsRange*[T] = range[0 .. sizeof(T) * 8 - 1]

func bitnot*[T: SomeInteger](x: T): T {.inline.} = not x

proc chain(operator: string, x, y, others: NimNode): NimNode {.compileTime.} =
  result = infix(x, operator, y)
  for other in others: result = infix(result, operator, other)

macro bitand*[T: SomeInteger](x, y: T, z: varargs[T]): T = chain("and", x, y, z)
macro bitor*[T: SomeInteger](x, y: T, z: varargs[T]): T = chain("or", x, y, z)
macro bitxor*[T: SomeInteger](x, y: T, z: varargs[T]): T = chain("xor", x, y, z)

template unsigned(x: SomeInteger): untyped =
  when sizeof(x) == 8: cast[uint64](x)
  elif sizeof(x) == 4: cast[uint32](x)
  elif sizeof(x) == 2: cast[uint16](x)
  else: cast[uint8](x)

func toMask*[T: SomeInteger](slice: Slice[int]): T {.inline.} =
  ## The value in which exactly the bits of `slice` are set.
  let ones = not unsigned(T(0))
  cast[T]((ones shr (sizeof(T) * 8 - slice.len)) shl slice.a)

func masked*[T: SomeInteger](v, mask: T): T {.inline.} = v and mask
func setMasked*[T: SomeInteger](v, mask: T): T {.inline.} = v or mask
func clearMasked*[T: SomeInteger](v, mask: T): T {.inline.} = v and not mask
func flipMasked*[T: SomeInteger](v, mask: T): T {.inline.} = v xor mask
func masked*[T: SomeInteger](v: T, slice: Slice[int]): T {.inline.} = v and toMask[T](slice)
func setMasked*[T: SomeInteger](v: T, slice: Slice[int]): T {.inline.} = v or toMask[T](slice)
func clearMasked*[T: SomeInteger](v: T, slice: Slice[int]): T {.inline.} = v and not toMask[T](slice)
func flipMasked*[T: SomeInteger](v: T, slice: Slice[int]): T {.inline.} = v xor toMask[T](slice)

func mask*[T: SomeInteger](v: var T, mask: T) {.inline.} = v = masked(v, mask)
func setMask*[T: SomeInteger](v: var T, mask: T) {.inline.} = v = setMasked(v, mask)
func clearMask*[T: SomeInteger](v: var T, mask: T) {.inline.} = v = clearMasked(v, mask)
func flipMask*[T: SomeInteger](v: var T, mask: T) {.inline.} = v = flipMasked(v, mask)
func mask*[T: SomeInteger](v: var T, slice: Slice[int]) {.inline.} = v = masked(v, slice)
func setMask*[T: SomeInteger](v: var T, slice: Slice[int]) {.inline.} = v = setMasked(v, slice)
func clearMask*[T: SomeInteger](v: var T, slice: Slice[int]) {.inline.} = v = clearMasked(v, slice)
func flipMask*[T: SomeInteger](v: var T, slice: Slice[int]) {.inline.} = v = flipMasked(v, slice)

func bitsliced*[T: SomeInteger](v: T, slice: Slice[int]): T {.inline.} =
  ## The bits of `slice`, moved down to bit 0.
  cast[T](unsigned(masked(v, slice)) shr slice.a)

func bitslice*[T: SomeInteger](v: var T, slice: Slice[int]) {.inline.} = v = bitsliced(v, slice)

func setBit*[T: SomeInteger](v: var T, bit: BitsRange[T]) {.inline.} = setMask(v, T(1) shl bit)
func clearBit*[T: SomeInteger](v: var T, bit: BitsRange[T]) {.inline.} = clearMask(v, T(1) shl bit)
func flipBit*[T: SomeInteger](v: var T, bit: BitsRange[T]) {.inline.} = flipMask(v, T(1) shl bit)
func testBit*[T: SomeInteger](v: T, bit: BitsRange[T]): bool {.inline.} = (v and (T(1) shl bit)) != 0

proc forEachBit(operation, v, bits: NimNode): NimNode {.compileTime.} =
  result = newStmtList()
  for bit in bits: result.add newCall(operation, v, bit)

macro setBits*(v: typed, bits: varargs[typed]): untyped = forEachBit(bindSym"setBit", v, bits)
macro clearBits*(v: typed, bits: varargs[typed]): untyped = forEachBit(bindSym"clearBit", v, bits)
macro flipBits*(v: typed, bits: varargs[typed]): untyped = forEachBit(bindSym"flipBit", v, bits)

func countOnes(word: uint32): int {.inline.} =
  let pairs = word - ((word shr 1) and 0x5555_5555'u32)
  let nibbles = (pairs and 0x3333_3333'u32) + ((pairs shr 2) and 0x3333_3333'u32)
  int((((nibbles + (nibbles shr 4)) and 0x0F0F_0F0F'u32) * 0x0101_0101'u32) shr 24)

func countSetBits*(x: SomeInteger): int {.inline.} =
  result = countOnes(cast[uint32](unsigned(x)))
  when sizeof(x) == 8: result += countOnes(cast[uint32](unsigned(x) shr 32))

func popcount*(x: SomeInteger): int {.inline.} = countSetBits(x)
func parityBits*(x: SomeInteger): int {.inline.} = countSetBits(x) and 1

func fastLog2*(x: SomeInteger): int =
  ## The position of the highest set bit, or -1 for zero.
  if x == 0: return -1
  var (rest, step) = (unsigned(x), sizeof(x) * 4)
  while step > 0:
    if rest shr step != 0:
      rest = rest shr step
      result += step
    step = step shr 1

func firstSetBit*(x: SomeInteger): int {.inline.} =
  ## Counts from 1, and gives 0 for zero.
  if x == 0: 0 else: countSetBits(unsigned(x) xor (unsigned(x) - 1))

func countLeadingZeroBits*(x: SomeInteger): int {.inline.} =
  ## Gives 0 for zero, where Nim leaves the result open.
  if x == 0: 0 else: sizeof(x) * 8 - 1 - fastLog2(x)

func countTrailingZeroBits*(x: SomeInteger): int {.inline.} =
  ## Gives 0 for zero, where Nim leaves the result open.
  if x == 0: 0 else: firstSetBit(x) - 1

func rotateLeftBits*[T: SomeUnsignedInt](value: T, shift: range[0 .. sizeof(T) * 8]): T {.inline.} =
  const width = sizeof(T) * 8
  (value shl (shift mod width)) or (value shr ((width - shift) mod width))

func rotateRightBits*[T: SomeUnsignedInt](value: T, shift: range[0 .. sizeof(T) * 8]): T {.inline.} =
  rotateLeftBits(value, sizeof(T) * 8 - shift)

func reverseBits*[T: SomeUnsignedInt](x: T): T =
  for bit in 0 ..< sizeof(T) * 8: result = (result shl 1) or ((x shr bit) and 1)
