discard """
description: '''
`dynlib` loads a routine from a shared library when the program starts.
'''
targets: "c"
disabled: "windows"
disabled: "osx"
"""

## The alternatives in parentheses are tried in order.

proc cube_root(number: cdouble): cdouble {.importc: "cbrt", dynlib: "libm(_missing|).so.6", cdecl.}

doAssert cube_root(8.0) == 2.0

## The name can also be computed, before the module's own code runs.

proc mathLibrary(): string = "libm.so." & $6

proc hypot(a, b: cdouble): cdouble {.importc, dynlib: mathLibrary(), cdecl.}

doAssert hypot(3.0, 4.0) == 5.0
