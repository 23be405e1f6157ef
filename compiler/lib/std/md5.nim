## The MD5 checksum of RFC 1321. It does not withstand deliberate collisions.

import std/private/digests

type
  MD5Digest* = array[0 .. 15, uint8]
  MD5Context* = object
    state: array[4, uint32]
    blocks: Blocks

const
  rotations = [[7, 12, 17, 22], [5, 9, 14, 20], [4, 11, 16, 23], [6, 10, 15, 21]]
  # The first 32 bits of the fraction of abs(sin(step + 1)).
  sines: array[64, uint32] = [
    0xD76AA478'u32, 0xE8C7B756'u32, 0x242070DB'u32, 0xC1BDCEEE'u32, 0xF57C0FAF'u32, 0x4787C62A'u32, 0xA8304613'u32,
    0xFD469501'u32, 0x698098D8'u32, 0x8B44F7AF'u32, 0xFFFF5BB1'u32, 0x895CD7BE'u32, 0x6B901122'u32, 0xFD987193'u32,
    0xA679438E'u32, 0x49B40821'u32, 0xF61E2562'u32, 0xC040B340'u32, 0x265E5A51'u32, 0xE9B6C7AA'u32, 0xD62F105D'u32,
    0x02441453'u32, 0xD8A1E681'u32, 0xE7D3FBC8'u32, 0x21E1CDE6'u32, 0xC33707D6'u32, 0xF4D50D87'u32, 0x455A14ED'u32,
    0xA9E3E905'u32, 0xFCEFA3F8'u32, 0x676F02D9'u32, 0x8D2A4C8A'u32, 0xFFFA3942'u32, 0x8771F681'u32, 0x6D9D6122'u32,
    0xFDE5380C'u32, 0xA4BEEA44'u32, 0x4BDECFA9'u32, 0xF6BB4B60'u32, 0xBEBFBC70'u32, 0x289B7EC6'u32, 0xEAA127FA'u32,
    0xD4EF3085'u32, 0x04881D05'u32, 0xD9D4D039'u32, 0xE6DB99E5'u32, 0x1FA27CF8'u32, 0xC4AC5665'u32, 0xF4292244'u32,
    0x432AFF97'u32, 0xAB9423A7'u32, 0xFC93A039'u32, 0x655B59C3'u32, 0x8F0CCC92'u32, 0xFFEFF47D'u32, 0x85845DD1'u32,
    0x6FA87E4F'u32, 0xFE2CE6E0'u32, 0xA3014314'u32, 0x4E0811A1'u32, 0xF7537E82'u32, 0xBD3AF235'u32, 0x2AD7D2BB'u32,
    0xEB86D391'u32]

func mix(c: var MD5Context) =
  var (first, second, third, fourth) = (c.state[0], c.state[1], c.state[2], c.state[3])
  for step in 0 .. 63:
    let (blend, word) =
      case step div 16
      of 0: ((second and third) or (not second and fourth), step)
      of 1: ((fourth and second) or (not fourth and third), 5 * step + 1)
      of 2: (second xor third xor fourth, 3 * step + 5)
      else: (third xor (second or not fourth), 7 * step)
    let sum = first + blend + sines[step] + c.blocks.words[word mod 16]
    (first, second, third, fourth) = (fourth, second + sum.rotated(rotations[step div 16][step mod 4]), second, third)
  for index, word in [first, second, third, fourth]: c.state[index] += word

func add(c: var MD5Context, data: openArray[char]) =
  for value in data:
    if c.blocks.take(value, littleEndian): c.mix()

func md5Init*(c: var MD5Context) =
  c = MD5Context(state: [0x67452301'u32, 0xEFCDAB89'u32, 0x98BADCFE'u32, 0x10325476'u32])

func md5Update*(c: var MD5Context, input: cstring, len: int) =
  when defined(js): c.add toOpenArray($input, 0, len - 1)
  else: c.add toOpenArray(input, 0, len - 1)

func md5Final*(c: var MD5Context, digest: var MD5Digest) =
  c.add c.blocks.padding(littleEndian)
  storeBytes(c.state, digest, littleEndian)

func toMD5*(s: string): MD5Digest =
  var context: MD5Context
  md5Init(context)
  context.add s
  md5Final(context, result)

func `$`*(d: MD5Digest): string = hexText(d, "0123456789abcdef")
func `==`*(D1, D2: MD5Digest): bool = system.`==`(D1, D2)
func getMD5*(s: string): string = $toMD5(s)
