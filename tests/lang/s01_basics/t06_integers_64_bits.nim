discard """
description: '''
64-bit integers are exact on every target.
'''
targets: "c js vm"
labels: "nimskull"
"""

## Nim 1.6 rounds them to 53 bits on js.

block signed:
  var odd = 9_007_199_254_740_993'i64
  doAssert $(odd + 2) == "9007199254740995"
  doAssert odd mod 2 == 1

block unsigned:
  var zero = 0'u64
  doAssert $(zero - 1) == "18446744073709551615"
  doAssert (zero - 1) * (zero - 1) == 1
