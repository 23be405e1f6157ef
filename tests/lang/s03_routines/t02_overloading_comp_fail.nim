discard """
description: '''
A call is an error when two overloads fit equally well.
'''
targets: "c js vm"
errormsg: "ambiguous call"
line: 16
"""

proc scale(value: int, factor: float): float = float(value) * factor
proc scale(value: float, factor: int): float = value * float(factor)

## Give one argument the type that decides.

echo scale(2, 3.0)
echo scale(2, 3)
