discard """
targets: "c js vm"
labels: "nimskull"
"""

# This is no page of tests/lang, since those run under valgrind, whose simulated processor rounds twice here.

## A whole number is rounded once. By way of `float64` this one would land on a tie, and be rounded down.

block from_integers:
  const justPastHalf = (1'i64 shl 53) + (1'i64 shl 29) + 1
  var number = justPastHalf
  doAssert int64(float32(number)) == (1'i64 shl 53) + (1'i64 shl 30)
  doAssert float32(-number) == -float32(number)
  doAssert float32(justPastHalf) == float32(number)
