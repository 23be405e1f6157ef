## Copies numbers between byte orders. It needs raw memory, and so the c target.

import std/private/hosting

when not hasCLibrary: {.error: "std/endians needs the c target".}

func copyInOrder(outp, inp: pointer, size: static int, reversed: bool) {.inline.} =
  # The two buffers may be one.
  let source = cast[ptr array[size, byte]](inp)[]
  var target: array[size, byte]
  for index in 0 ..< size: target[index] = source[if reversed: size - 1 - index else: index]
  cast[ptr array[size, byte]](outp)[] = target

func swapEndian16*(outp, inp: pointer) {.inline.} = copyInOrder(outp, inp, 2, true)
func swapEndian32*(outp, inp: pointer) {.inline.} = copyInOrder(outp, inp, 4, true)
func swapEndian64*(outp, inp: pointer) {.inline.} = copyInOrder(outp, inp, 8, true)
func bigEndian16*(outp, inp: pointer) {.inline.} = copyInOrder(outp, inp, 2, cpuEndian != bigEndian)
func bigEndian32*(outp, inp: pointer) {.inline.} = copyInOrder(outp, inp, 4, cpuEndian != bigEndian)
func bigEndian64*(outp, inp: pointer) {.inline.} = copyInOrder(outp, inp, 8, cpuEndian != bigEndian)
func littleEndian16*(outp, inp: pointer) {.inline.} = copyInOrder(outp, inp, 2, cpuEndian != littleEndian)
func littleEndian32*(outp, inp: pointer) {.inline.} = copyInOrder(outp, inp, 4, cpuEndian != littleEndian)
func littleEndian64*(outp, inp: pointer) {.inline.} = copyInOrder(outp, inp, 8, cpuEndian != littleEndian)
