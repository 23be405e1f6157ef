discard """
description: '''
`importc` names a routine, variable or type that C code defines.
'''
targets: "c"
"""

## With `header`, the declaration comes from that file. Without one it is made from the Nim signature.

proc strlen(text: cstring): csize_t {.importc, header: "<string.h>".}
proc absolute(number: cint): cint {.importc: "abs".}

doAssert strlen("four") == 4
doAssert absolute(-3) == 3

## `varargs` stands for C's `...`, where a string is passed as a `cstring`.

proc snprintf(buffer: cstring, size: csize_t, format: cstring): cint {.importc, header: "<stdio.h>", varargs.}

block variadic:
  var buffer = newString(16)
  let word = "ab"
  buffer.setLen(snprintf(cstring(buffer), 16, "%s-%d", word, cint(7)))
  doAssert buffer == "ab-7"

## C can call back a routine that has the convention `cdecl`.

proc qsort(base: pointer, count, size: csize_t, compare: proc (a, b: pointer): cint {.cdecl.}) {.
  importc, header: "<stdlib.h>".}

block callback:
  proc compare(a, b: pointer): cint {.cdecl.} = cint(cast[ptr int](a)[] - cast[ptr int](b)[])

  var numbers = [3, 1, 2]
  qsort(addr numbers, 3, csize_t(sizeof(int)), compare)
  doAssert numbers == [1, 2, 3]
