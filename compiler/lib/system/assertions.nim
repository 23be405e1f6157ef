proc raiseAssert*(msg: string) {.noreturn, noinline.} =
  fatal(AssertionDefect, msg)

proc failedAssertImpl*(msg: string) {.raises: [], tags: [].} =
  raiseAssert(msg)

proc assertionText(cond: untyped, msg: string): string {.magic: "AssertionText", noSideEffect.}
  ## "file(line, column) `cond` msg". Tests are full of assertions, and as a magic it costs them next to nothing.

template doAssert*(cond: untyped, msg = "") =
  ## Raises an `AssertionDefect` unless `cond` holds, even when assertions are off.
  mixin failedAssertImpl
  if not cond: failedAssertImpl(assertionText(cond, msg))

template assert*(cond: untyped, msg = "") =
  mixin failedAssertImpl
  when compileOption("assertions"):
    if not cond: failedAssertImpl(assertionText(cond, msg))

template onFailedAssert*(msg, code: untyped): untyped {.dirty.} =
  ## Runs `code` in place of raising, for the assertions in the rest of this scope.
  template failedAssertImpl(failureText: string): untyped {.dirty.} =
    let msg = failureText
    code

proc failExpectedRaise(expected: string, raised: ref Exception, code: string) {.noreturn.} =
  let outcome = if raised.isNil: "nothing was raised" else: "raised '" & $raised.name & "'"
  raiseAssert("expected raising '" & expected & "', instead " & outcome & " by: " & code)

template doAssertRaises*(exception: typedesc, code: untyped) =
  ## Raises an `AssertionDefect` unless `code` raises `exception`.
  var completed = false
  try:
    if true: # so that what follows counts as reachable
      code
    completed = true
  except exception:
    discard
  except:
    failExpectedRaise(astToStr(exception), getCurrentException(), astToStr(code))
  if completed: failExpectedRaise(astToStr(exception), nil, astToStr(code))

template rangeCheck*(cond: untyped) =
  when compileOption("rangeChecks"):
    if not cond: fatal(RangeDefect, "range check failed")
