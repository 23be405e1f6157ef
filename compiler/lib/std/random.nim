## Pseudo-random numbers from Blackman and Vigna's xoroshiro128+. They are not fit for secrets.
##
## A seed gives the numbers that it gives in Nim. So on js the generator's words have 32 bits.

import std/[algorithm, math]
import std/private/hosting

when defined(js) and not defined(vm):
  type Word = uint32
  const
    defaultSeeds = [0x69B4_C98C'u32, 0xFED1_DD30'u32]
    jumpPolynomial = [0xBEAC_0467'u32, 0xD86B_048B'u32]
else:
  type Word = uint64
  const
    defaultSeeds = [7616934476015405061'u64, 15122295919272093642'u64]
    jumpPolynomial = [0xBEAC_0467_EBA5_FACB'u64, 0xD86B_048B_86AA_9922'u64]

const wordBits = sizeof(Word) * 8

type Rand* = object
  a0, a1: Word

var state = Rand(a0: defaultSeeds[0], a1: defaultSeeds[1])

template randState*(): untyped =
  ## The generator of the routines that are given none.
  state

func rotated(word: Word, count: int): Word {.inline.} = (word shl count) or (word shr (wordBits - count))

func nextWord(r: var Rand): Word =
  result = r.a0 + r.a1
  let mixed = r.a0 xor r.a1
  r.a0 = rotated(r.a0, 55 mod wordBits) xor mixed xor (mixed shl 14)
  r.a1 = rotated(mixed, 36 mod wordBits)

func next*(r: var Rand): uint64 = nextWord(r)

func skipRandomNumbers*(s: var Rand) =
  ## Jumps far ahead, to get a sequence that does not overlap the present one.
  var sum: Rand
  for coefficients in jumpPolynomial:
    for bit in 0 ..< 64:
      if ((coefficients shr (bit mod wordBits)) and 1) == 1: sum = Rand(a0: sum.a0 xor s.a0, a1: sum.a1 xor s.a1)
      discard nextWord(s)
  s = sum

func initRand*(seed: int64): Rand =
  let bits = if seed == 0: int64(high(int32)) else: seed
  result = Rand(a0: cast[Word](bits shr 16), a1: cast[Word](bits and 0xFFFF))
  skipRandomNumbers(result)
  discard nextWord(result)

var unseeded: Rand

proc initRand*(): Rand =
  ## A generator that differs in each run and each call.
  if unseeded == Rand(): unseeded = initRand(int64(secondsSinceEpoch() * 1e6))
  result = unseeded
  skipRandomNumbers(unseeded)

proc randomize*(seed: int64) = state = initRand(seed)
proc randomize*() = state = initRand()

func wordUpTo(r: var Rand, max: Word): Word =
  ## Draws again when a word lies in the last, partial round of the range, which would favour small results.
  if max == 0: return 0
  if max == high(Word): return nextWord(r)
  while true:
    let word = nextWord(r)
    result = word mod (max + 1)
    if word - result <= high(Word) - max: return

func upTo(r: var Rand, max: uint64): uint64 =
  when wordBits == 64: result = wordUpTo(r, max)
  else:
    if max <= high(Word): return wordUpTo(r, Word(max))
    while true:
      result = uint64(wordUpTo(r, Word(max shr 32))) shl 32 or next(r)
      if result <= max: return

func rand*(r: var Rand, max: Natural): int =
  ## From 0 to `max`, both included.
  int(wordUpTo(r, Word(max)))

func rand*(r: var Rand, max: range[0.0 .. high(float)]): float =
  when wordBits == 64: float(nextWord(r) shr 12) / 4503599627370496.0 * max
  else: float(nextWord(r)) / float(high(Word)) * max

func rand*[T: Ordinal or SomeFloat](r: var Rand, x: HSlice[T, T]): T =
  assert x.a <= x.b
  when T is SomeFloat: T(rand(r, float(x.b - x.a))) + x.a
  elif T is SomeUnsignedInt: T(uint64(x.a) + upTo(r, uint64(x.b) - uint64(x.a)))
  else:
    let first = cast[uint64](int64(x.a))
    T(cast[int64](first + upTo(r, cast[uint64](int64(x.b)) - first)))

func rand*[T: Ordinal](r: var Rand, t: typedesc[T]): T =
  when T is SomeInteger and T isnot range and sizeof(T) <= sizeof(Word): cast[T](nextWord(r))
  else: rand(r, low(T) .. high(T))

func sample*[T](r: var Rand, a: openArray[T]): T = a[rand(r, a.high)]

func sample*[T](r: var Rand, s: set[T]): T =
  assert card(s) != 0
  var remaining = rand(r, card(s) - 1)
  for member in s:
    if remaining == 0: return member
    dec remaining

func sample*[T, U](r: var Rand, a: openArray[T], cdf: openArray[U]): T =
  ## `cdf` holds the running sums of the elements' weights.
  assert cdf.len == a.len and float(cdf[^1]) > 0
  a[upperBound(cdf, U(rand(r, float(cdf[^1]))))]

func shuffle*[T](r: var Rand, x: var openArray[T]) =
  for index in countdown(x.high, 1): swap(x[index], x[rand(r, index)])

func gauss*(r: var Rand, mu = 0.0, sigma = 1.0): float =
  ## A normal variate, by Kinderman and Monahan's ratio of uniforms.
  while true:
    let denominator = rand(r, 1.0)
    let ratio = (2 * rand(r, 1.0) - 1) * sqrt(2 / E) / denominator
    if denominator > 0 and ratio * ratio <= -4 * ln(denominator): return mu + sigma * ratio

proc rand*(max: int): int = rand(state, max)
proc rand*(max: float): float = rand(state, max)
proc rand*[T: Ordinal or SomeFloat](x: HSlice[T, T]): T = rand(state, x)
proc rand*[T: Ordinal](t: typedesc[T]): T = rand(state, t)
proc sample*[T](a: openArray[T]): lent T = a[rand(state, a.high)]
proc sample*[T](s: set[T]): T = sample(state, s)
proc sample*[T, U](a: openArray[T], cdf: openArray[U]): T = sample(state, a, cdf)
proc shuffle*[T](x: var openArray[T]) = shuffle(state, x)
proc gauss*(mu = 0.0, sigma = 1.0): float = gauss(state, mu, sigma)
