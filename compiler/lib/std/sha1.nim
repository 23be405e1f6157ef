## The SHA-1 hash of RFC 3174. It does not withstand deliberate collisions.

import std/private/digests

type
  Sha1Digest* = array[0 .. 19, uint8]
  SecureHash* = distinct Sha1Digest
  Sha1State* = object
    state: array[5, uint32]
    blocks: Blocks

const digits = "0123456789ABCDEF"

func mix(ctx: var Sha1State) =
  var schedule: array[80, uint32]
  var (first, second, third, fourth, fifth) = (ctx.state[0], ctx.state[1], ctx.state[2], ctx.state[3], ctx.state[4])
  for step in 0 .. 79:
    schedule[step] =
      if step < 16: ctx.blocks.words[step]
      else: rotated(schedule[step - 3] xor schedule[step - 8] xor schedule[step - 14] xor schedule[step - 16], 1)
    let blend =
      case step div 20
      of 0: ((second and third) or (not second and fourth)) + 0x5A827999'u32
      of 1: (second xor third xor fourth) + 0x6ED9EBA1'u32
      of 2: ((second and third) or (second and fourth) or (third and fourth)) + 0x8F1BBCDC'u32
      else: (second xor third xor fourth) + 0xCA62C1D6'u32
    (first, second, third, fourth, fifth) =
      (first.rotated(5) + blend + fifth + schedule[step], first, second.rotated(30), third, fourth)
  for index, word in [first, second, third, fourth, fifth]: ctx.state[index] += word

func newSha1State*(): Sha1State =
  Sha1State(state: [0x67452301'u32, 0xEFCDAB89'u32, 0x98BADCFE'u32, 0x10325476'u32, 0xC3D2E1F0'u32])

func update*(ctx: var Sha1State, data: openArray[char]) =
  for value in data:
    if ctx.blocks.take(value, bigEndian): ctx.mix()

func finalize*(ctx: var Sha1State): Sha1Digest =
  ctx.update ctx.blocks.padding(bigEndian)
  storeBytes(ctx.state, result, bigEndian)

func secureHash*(str: openArray[char]): SecureHash =
  var state = newSha1State()
  state.update str
  SecureHash(state.finalize())

proc secureHashFile*(filename: string): SecureHash = secureHash(readFile(filename))
func `$`*(self: SecureHash): string = hexText(Sha1Digest(self), digits)
func `==`*(a, b: SecureHash): bool = Sha1Digest(a) == Sha1Digest(b)

func digitValue(digit: char): int = digits.find(if digit in 'a' .. 'f': chr(ord(digit) - 32) else: digit)

func isValidSha1Hash*(s: string): bool =
  ## Whether it is forty hexadecimal digits.
  for digit in s:
    if digitValue(digit) < 0: return false
  s.len == 2 * Sha1Digest.len

func parseSecureHash*(hash: string): SecureHash =
  if not isValidSha1Hash(hash): raise newException(ValueError, "invalid SHA-1 hash: " & hash)
  for index in 0 ..< Sha1Digest.len:
    Sha1Digest(result)[index] = uint8(digitValue(hash[2 * index]) * 16 + digitValue(hash[2 * index + 1]))
