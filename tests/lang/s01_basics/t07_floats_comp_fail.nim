discard """
description: '''
An integer variable does not become a float by itself.
'''
targets: "c js vm"
errormsg: "type mismatch: got <float64, int>"
line: 17
"""

let (price, count) = (2.5, 4)

block working:
  echo price * 4
  echo price * float(count)

block failing:
  echo price * count
