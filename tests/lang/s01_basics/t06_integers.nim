discard """
description: '''
Signed integers are checked for overflow. Unsigned integers wrap around.
'''
targets: "c js vm"
"""

## `div` rounds towards zero, so the remainder has the sign of the dividend.

block division:
  var seven = 7
  doAssert seven div 2 == 3
  doAssert -seven div 2 == -3
  doAssert -seven mod 2 == -1
  doAssert seven / 2 == 3.5

block bitwise:
  var bits = 0b1100
  doAssert (bits and 0b1010) == 0b1000
  doAssert (bits or 0b1010) == 0b1110
  doAssert (bits xor 0b1010) == 0b0110
  doAssert not bits == -13
  doAssert bits shl 2 == 48
  doAssert ashr(-bits, 2) == -3

block wrapping:
  var level = 250'u8
  level += 10
  doAssert level == 4

block overflow:
  var largest = high(int32)
  doAssertRaises(OverflowDefect): largest += 1

## A narrower type widens by itself. The other way needs a conversion.

block widening:
  let narrow = 100'i8
  let wide: int32 = narrow
  doAssert wide * 2 == 200
  doAssert not compiles((let back: int8 = wide))
  doAssert int8(wide) == narrow
