discard """
description: '''
A `float32` constant has 32 bits, also while the compiler computes with it.
'''
labels: "nimskull"
"""

## 16777217 is the first whole number that `float32` lacks.

block literals_are_rounded:
  doAssert 16777217'f32 == 16777216'f32
  doAssert 16777217'f32 - 16777216'f32 == 0
  doAssert float64(16777217'f32) == 16777216.0

## So a constant expression has the value that it would have at run time.

block same_as_at_run_time:
  var tenth = 0.1'f32
  doAssert float64(0.1'f32) == float64(tenth)
  doAssert 0.1'f32 * 0.1'f32 == tenth * tenth

## A conversion to `int32` is checked, also where `int` has 32 bits.

block to_integers:
  var large = 3e9'f32
  doAssertRaises(RangeDefect): discard int32(large)

## Of two shortest texts that are equally near, `$` gives the one that ends in an even digit.

block printing:
  var tie = 244.140625'f32
  doAssert $tie == "244.14062"
  doAssert $(-tie) == "-244.14062"

## A literal takes the width of the other operand. A number that was computed or declared keeps its own.

block mixed_widths:
  const quarter: float = 0.25
  var narrow = 1'f32
  doAssert narrow * 2.0 is float32
  doAssert narrow * (1.0 / 3.0) is float64
  doAssert narrow * quarter is float64
