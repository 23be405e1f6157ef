discard """
description: '''
A number is written in one of four bases, and a suffix chooses its type.
'''
targets: "c js vm"
"""

block bases:
  doAssert 0x2A == 42
  doAssert 0o52 == 42
  doAssert 0b10_1010 == 42
  doAssert 1_000 == 1000

block suffixes:
  doAssert 1'i8 is int8
  doAssert 1u16 is uint16
  doAssert 1'f32 is float32

## In a base other than ten the digits are the bits, sign bit included.

block bit_patterns:
  doAssert 0xFF'i8 == -1
  doAssert 0x3FC00000'f32 == 1.5

block floats:
  doAssert 1e3 is float
  doAssert 25e-2 == 0.25

## A plain literal takes on any number type that can hold it.

block adaptation:
  let small: uint8 = 255
  let ratio: float = 2
  doAssert small == 255 and ratio == 2.0
  doAssert not compiles((let tooBig: uint8 = 256))

## Any other suffix calls a routine with the literal's text.

block custom_suffix:
  proc `'digits`(text: string): int = text.len
  doAssert 12345'digits == 5
