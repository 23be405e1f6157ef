## SQLite 4's integers of variable length. The first byte tells the length, and small numbers are short.

const
  maxVarIntLen* = 9
  (oneByteLimit, twoByteLimit, threeByteLimit) = (240'u64, 2287'u64, 67823'u64)

func readVu64*(z: openArray[byte], pResult: var uint64): int =
  ## Gives the number of bytes read, or 0 when `z` is too short.
  let first = uint64(z[0])
  result = if first <= oneByteLimit: 1 elif first <= 248: 2 else: int(first) - 246
  if z.len < result: return 0
  var rest = 0'u64
  for index in 1 ..< result: rest = rest shl 8 or uint64(z[index])
  pResult =
    case result
    of 1: first
    of 2: oneByteLimit + (first - 241) * 256 + rest
    of 3: twoByteLimit + 1 + rest
    else: rest

func writeVu64*(z: var openArray[byte], x: uint64): int =
  ## Gives the number of bytes written.
  var rest = x
  if x <= oneByteLimit:
    (result, z[0]) = (1, byte(x))
  elif x <= twoByteLimit:
    rest -= oneByteLimit
    (result, z[0]) = (2, byte(241 + rest div 256))
  elif x <= threeByteLimit:
    rest -= twoByteLimit + 1
    (result, z[0]) = (3, 249'u8)
  else:
    result = 4
    while result < maxVarIntLen and x shr (8 * (result - 1)) != 0: inc result
    z[0] = byte(246 + result)
  for index in countdown(result - 1, 1):
    z[index] = byte(rest and 0xFF)
    rest = rest shr 8

func encodeZigzag*(x: int64): uint64 {.inline.} =
  ## Maps 0, -1, 1, -2… to 0, 1, 2, 3…
  if x < 0: uint64(not x) * 2 + 1 else: uint64(x) * 2

func decodeZigzag*(x: uint64): int64 {.inline.} =
  if (x and 1) == 1: not int64(x shr 1) else: int64(x shr 1)
