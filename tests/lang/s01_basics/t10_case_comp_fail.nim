discard """
description: '''
A `case` over an ordinal type covers every value.
'''
targets: "c js vm"
errormsg: "not all cases are covered"
line: 18
"""

## Name the missing values, or add an `else`.

let ready = true

case ready
of true: echo "go"
else: discard

case ready
of true: echo "go"
