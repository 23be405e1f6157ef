## What MD5 and SHA-1 share: both mix blocks of sixteen 32-bit words into a state, and pad alike.

type Blocks* = object
  words*: array[16, uint32]
  length: int64 ## Bytes taken so far.

func rotated*(word: uint32, distance: int): uint32 {.inline.} = word shl distance or word shr (32 - distance)

func shiftOf(index: int, order: Endianness): int = 8 * (if order == bigEndian: 3 - index mod 4 else: index mod 4)

func take*(blocks: var Blocks, value: char, order: Endianness): bool =
  ## True when a block is full, and must be mixed in before the next byte.
  let index = int(blocks.length and 63)
  if index mod 4 == 0: blocks.words[index div 4] = 0
  blocks.words[index div 4] = blocks.words[index div 4] or uint32(ord(value)) shl shiftOf(index, order)
  inc blocks.length
  index == 63

func padding*(blocks: Blocks, order: Endianness): string =
  ## A one bit, zeros, and the message's length in bits, which ends a block.
  result = "\x80" & newString(int((55 - blocks.length) and 63))
  for index in 0 .. 7:
    result.add char((blocks.length * 8) shr (8 * (if order == bigEndian: 7 - index else: index)) and 0xFF)

func storeBytes*(state: openArray[uint32], digest: var openArray[uint8], order: Endianness) =
  for index in 0 ..< digest.len: digest[index] = uint8(state[index div 4] shr shiftOf(index, order) and 0xFF)

func hexText*(digest: openArray[uint8], digits: string): string =
  for value in digest: result.add digits[int(value shr 4)] & digits[int(value and 15)]
