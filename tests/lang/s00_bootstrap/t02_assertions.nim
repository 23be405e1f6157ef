discard """
description: '''
`doAssert` does nothing when its condition holds.
'''
targets: "c js vm"
output: "reached"
"""

doAssert true
doAssert 1 == 1

## A second argument explains a failure. It is evaluated only then.

doAssert true, (echo "never printed"; "explanation")

## `assert` is the same, except that `--assertions:off` removes it. These pages therefore use `doAssert`.

assert true
echo "reached"
