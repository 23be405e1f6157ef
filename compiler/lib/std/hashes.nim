## Hash values for `tables` and `sets`. They equal Nim's, since programs come to depend on the order of a table.
##
## Hash your own type by mixing its parts with `!&`, and finishing with `!$`.

import std/private/ascii

type Hash* = int

func `!&`*(h: Hash, val: int): Hash {.inline.} =
  ## One step of Jenkins's one-at-a-time hash.
  var mixed = cast[uint](h) + cast[uint](val)
  mixed += mixed shl 10
  cast[Hash](mixed xor (mixed shr 6))

func `!$`*(h: Hash): Hash {.inline.} =
  var mixed = cast[uint](h)
  mixed += mixed shl 3
  mixed = mixed xor (mixed shr 11)
  cast[Hash](mixed + mixed shl 15)

func hostFoldedProduct(a, b: uint64): uint64 {.magic: "VmIntrinsic".}

const
  firstFactor = 0xA076_1D64_78BD_642F'u64
  secondFactor = 0xEB44_ACCA_B455_D16D'u64
  salt = 0xE703_7ED1_A0B4_28DB'u64

func foldedProduct(a, b: uint64): uint64 =
  ## The two halves of the 128-bit product, xored. Where words are big integers anyway, the host multiplies them whole.
  when nimvm: result = hostFoldedProduct(a, b)
  else:
    when defined(vm): result = hostFoldedProduct(a, b)
    else:
      const half = 0xFFFF_FFFF'u64
      let lower = (a shr 32) * (b and half) + (((a and half) * (b and half)) shr 32)
      let upper = (a and half) * (b shr 32) + (lower and half)
      result = ((a shr 32) * (b shr 32) + (lower shr 32) + (upper shr 32)) xor (a * b)

func scrambleWhole(bits: uint64): Hash =
  cast[Hash](foldedProduct(foldedProduct(firstFactor, bits xor salt), secondFactor))

when defined(js) and not defined(vm):
  # A word beyond 2^53 is a big integer here, and slow. Floats hold the sums of 32-bit halves exactly.
  type Halves = tuple[high, low: uint32]

  const carry = 4294967296.0

  func wrapped(x: float): uint32 {.importjs: "((#) >>> 0)".}

  func halves(word: uint64): Halves = (uint32(word shr 32), uint32(word and 0xFFFF_FFFF'u64))

  func upperHalf(a, b: uint32): float =
    ## The float product is off by far less than one carry, so rounding mends it.
    float(wrapped((float(a) * float(b) - float(a * b)) / carry + 0.5))

  func foldedProduct(a, b: Halves): Halves =
    let second = upperHalf(a.low, b.low) + float(a.low * b.high) + float(a.high * b.low)
    let third = upperHalf(a.low, b.high) + upperHalf(a.high, b.low) + float(a.high * b.high) + float(wrapped(second / carry))
    let fourth = upperHalf(a.high, b.high) + float(wrapped(third / carry))
    (wrapped(fourth) xor wrapped(second), wrapped(third) xor (a.low * b.low))

  func scramble(bits: uint64): Hash =
    when nimvm: result = scrambleWhole(bits)
    else:
      const (first, second, mask) = (halves(firstFactor), halves(secondFactor), halves(salt))
      let word = halves(bits)
      result = cast[Hash](foldedProduct(foldedProduct(first, (word.high xor mask.high, word.low xor mask.low)), second).low)
else:
  template scramble(bits: uint64): Hash = scrambleWhole(bits)

func hashWangYi1*(x: int64 | uint64 | Hash): Hash {.inline.} =
  ## Version 1 of Wang Yi's hash, for one word.
  when x is uint64: scramble(x) else: scramble(cast[uint64](int64(x)))

func hashIdentity*[T: Ordinal | enum](x: T): Hash {.inline.} =
  when T is SomeInteger: cast[Hash](x) else: ord(x)

func hash*[T: Ordinal | enum](x: T): Hash {.inline.} =
  when defined(nimIntHash1): hashIdentity(x)
  elif T is SomeUnsignedInt: hashWangYi1(uint64(x))
  elif T is SomeSignedInt: hashWangYi1(int64(x))
  else: hashWangYi1(ord(x))

func hash*(x: float): Hash {.inline.} =
  # Adding zero turns -0.0, which equals 0.0, into it.
  hashWangYi1(cast[uint64](x + 0.0))

when defined(js) and not defined(vm):
  func identityOf[T](x: T): int {.importjs: """
    ((object, known = (globalThis.nimIdentities ??= Object.assign(new WeakMap(), { count: 0 }))) =>
      object === null ? 0 : known.get(object) ?? (known.set(object, ++known.count), known.count))(#)""".}

  func hash*(x: pointer): Hash = hash(identityOf(x))
else:
  func hash*(x: pointer): Hash {.inline.} = hash(cast[int](x))

func hash*[T](x: ptr T): Hash {.inline.} = hash(cast[pointer](x))

when defined(nimPreviewHashRef):
  func hash*[T](x: ref T): Hash {.inline.} =
    ## By identity.
    hash(cast[pointer](x))

func rotated(bits: uint32, count: int): uint32 {.inline.} = (bits shl count) or (bits shr (32 - count))
func murmurWord(word: uint32): uint32 {.inline.} = rotated(word * 0xCC9E_2D51'u32, 15) * 0x1B87_3593'u32

func murmur[T](bytes: T, first, last: int): Hash =
  ## Appleby's 32-bit MurmurHash3, with the seed 0.
  var state, word: uint32
  var shift = 0
  for index in first .. last:
    word = word or (uint32(bytes[index]) shl shift)
    shift += 8
    if shift == 32:
      state = rotated(state xor murmurWord(word), 13) * 5 + 0xE654_6B64'u32
      word = 0
      shift = 0
  state = state xor murmurWord(word) xor uint32(max(0, last - first + 1))
  state = (state xor (state shr 16)) * 0x85EB_CA6B'u32
  state = (state xor (state shr 13)) * 0xC2B2_AE35'u32
  cast[Hash](uint(state xor (state shr 16)))

func hash*(sBuf: string, sPos, ePos: int): Hash = murmur(sBuf, sPos, ePos)
func hash*(x: string): Hash = murmur(x, 0, x.high)
func hash*(x: cstring): Hash = hash($x)

func hashIgnoreCase*(sBuf: string, sPos, ePos: int): Hash =
  for index in sPos .. ePos: result = result !& ord(lowered(sBuf[index]))
  result = !$result

func hashIgnoreStyle*(sBuf: string, sPos, ePos: int): Hash =
  ## Ignores case and underscores.
  for index in sPos .. ePos:
    if sBuf[index] != '_': result = result !& ord(lowered(sBuf[index]))
  result = !$result

func hashIgnoreCase*(x: string): Hash = hashIgnoreCase(x, 0, x.high)
func hashIgnoreStyle*(x: string): Hash = hashIgnoreStyle(x, 0, x.high)

when not defined(js):
  func hashData*(data: pointer, size: int): Hash =
    let bytes = cast[ptr UncheckedArray[byte]](data)
    for index in 0 ..< size: result = result !& int(bytes[index])
    result = !$result

proc hash*[T: tuple | object | proc](x: T): Hash =
  mixin hash
  when T is "closure" and not defined(js): result = hash((rawProc(x), rawEnv(x)))
  elif T is (proc): result = hash(cast[pointer](x))
  else:
    for field in fields(x): result = result !& hash(field)
    result = !$result

proc hash*[A](aBuf: openArray[A], sPos, ePos: int): Hash =
  mixin hash
  when A is byte | char: result = murmur(aBuf, sPos, ePos)
  else:
    for index in sPos .. ePos: result = result !& hash(aBuf[index])
    result = !$result

proc hash*[A](x: openArray[A]): Hash = hash(x, 0, x.high)

proc hash*[A](x: set[A]): Hash =
  for element in x: result = result !& hash(element)
  result = !$result
