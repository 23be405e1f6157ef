discard """
description: '''
`importjs` and `emit` reach JavaScript's own objects.
'''
targets: "js"
"""

## In a pattern, `#` is the next argument and `@` is all the rest.

proc upper(text: cstring): cstring {.importjs: "#.toUpperCase()".}
proc greatest(a, b, c: int): int {.importjs: "Math.max(@)".}

doAssert $upper("abc") == "ABC"
doAssert greatest(1, 3, 2) == 3

## A closure is a JavaScript function.

proc callWithTwo(action: proc (number: int): int): int {.importjs: "(#)(2)".}

proc run() =
  let factor = 21
  doAssert callWithTwo(proc (number: int): int = number * factor) == 42

run()

proc viaEmit(number: int): int =
  {.emit: "`result` = `number` + 1;".}

doAssert viaEmit(1) == 2
