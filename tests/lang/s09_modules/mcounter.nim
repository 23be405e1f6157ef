## A module with public and private parts.

type Counter* = object
  label*: string
  clicks: int

var started*: seq[string]
started.add "counter"

const limit* = 3
const step = 1

proc click*(counter: var Counter) = counter.clicks += step
proc value*(counter: Counter): int = counter.clicks
proc describe*(number: int): string = "count " & $number
template stepSize*(): int = step
