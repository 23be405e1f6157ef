discard """
  description: "std/bitops: masks, counts and rotations"
  targets: "c js vm"
"""

import std/bitops

proc main() =
  doAssert bitnot(1'u8) == 254 and bitand(7, 6, 3) == 2 and bitor(1, 2, 4) == 7 and bitxor(3, 1) == 2
  doAssert toMask[uint32](1 .. 3) == 0b1110 and bitsliced(0b10110'u32, 1 .. 2) == 0b11
  doAssert masked(6'u8, 3'u8) == 2 and setMasked(6'u8, 3'u8) == 7
  doAssert clearMasked(6'u8, 3'u8) == 4 and flipMasked(6'u8, 3'u8) == 5
  var bits = 0b0110'u32
  bits.setMask(4 .. 5)
  bits.clearMask(0 .. 1)
  bits.flipMask(5 .. 6)
  bits.mask(2 .. 6)
  doAssert bits == 0b0101_0100
  bits.setMask(1'u32)
  bits.clearMask(4'u32)
  bits.flipMask(2'u32)
  bits.mask(0x1F'u32)
  bits.bitslice(1 .. 4)
  doAssert bits == 0b1001
  bits.setBits(1, 7)
  bits.clearBits(0)
  bits.flipBits(2, 3)
  doAssert bits == 0b1000_0110 and bits.testBit(7) and not bits.testBit(0)
  doAssert countSetBits(0xF0F0'u16) == 8 and popcount(-1'i32) == 32 and parityBits(7'u8) == 1
  doAssert firstSetBit(12'u8) == 3 and fastLog2(1025'u32) == 10
  doAssert countLeadingZeroBits(1'u16) == 15 and countTrailingZeroBits(48'u32) == 4
  when not defined(js): # Nim 1.6 does not wrap narrow integers there.
    doAssert rotateLeftBits(0x81'u8, 1) == 3 and rotateRightBits(1'u16, 1) == 0x8000 and reverseBits(3'u8) == 0xC0
    doAssert countSetBits(high(uint64)) == 64 and fastLog2(high(int64)) == 62

static: main()
main()
