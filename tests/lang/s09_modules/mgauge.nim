## A module that imports another, passes part of it on, and reuses some of its names.

import mcounter
export Counter, click, value

started.add "gauge"

const limit* = 100

proc describe*(level: float): string = "level " & $level
