discard """
description: '''
`emit` puts C code into the program, and `exportc` gives C a name to use.
'''
targets: "c"
"""

## Outside all routines, the code goes to the top level of the C file.

{.emit: "static int triple(int number) { return 3 * number; }".}

proc triple(number: cint): cint {.importc, nodecl.}

doAssert triple(2) == 6

## Inside one it is a statement. Nim names go in backticks, or are items of a list.

proc successor(number: cint): cint =
  {.emit: "`result` = `number`;".}
  {.emit: [result, " += 1;"].}

doAssert successor(1) == 2

## An exported routine keeps its name, and is kept although no Nim code calls it.

proc half(number: cint): cint {.exportc: "exported_half", cdecl.} = number div 2

proc viaC(): cint =
  {.emit: "extern int exported_half(int); `result` = exported_half(8);".}

doAssert viaC() == 4
