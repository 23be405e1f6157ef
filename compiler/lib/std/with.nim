## Several calls on one subject.

import std/macros
import std/private/chained_calls

macro with*(arg: typed, calls: varargs[untyped]): untyped =
  ## Passes `arg` to each call, and assigns to its fields. `arg` is evaluated each time.
  result = newStmtList()
  applyToSubject(result, calls, arg)
