discard """
description: '''
`raise` goes to the nearest handler that matches, through every `finally` on the way.
'''
targets: "c js vm"
"""

var steps: seq[string]

proc fail(message: string) = raise newException(KeyError, message)

## The first branch that names the exception's type, or an ancestor of it, is taken.

block matching:
  try:
    fail("lost")
    steps.add "skipped"
  except IOError, OSError:
    steps.add "unrelated"
  except ValueError as error:
    steps.add error.msg & " " & $error.name
  except KeyError:
    steps.add "too late"
  doAssert steps == @["lost KeyError"]

block as_expression:
  proc attempt(fails: bool): string =
    try:
      if fails: fail("no")
      "yes"
    except KeyError:
      getCurrentExceptionMsg()

  doAssert attempt(false) == "yes"
  doAssert attempt(true) == "no"

## A bare `raise` passes on what the branch caught, even after another exception was handled meanwhile.

block passing_on:
  try:
    try:
      fail("outer")
    except KeyError:
      try: fail("inner")
      except KeyError: discard
      raise
  except KeyError as error:
    doAssert error.msg == "outer"

## `finally` runs however its `try` is left, the innermost first.

block finally_sections:
  proc leave(how: string): string =
    steps = @[]
    for round in 1 .. 1:
      try:
        try:
          if how == "break": break
          if how == "return": return "returned"
          if how == "raise": fail("")
        finally:
          steps.add "inner"
      except KeyError:
        steps.add "handler"
      finally:
        steps.add "outer"
    "ended"

  doAssert leave("") == "ended" and steps == @["inner", "outer"]
  doAssert leave("break") == "ended" and steps == @["inner", "outer"]
  doAssert leave("return") == "returned" and steps == @["inner", "outer"]
  doAssert leave("raise") == "ended" and steps == @["inner", "handler", "outer"]

## `defer` is a `finally` for the rest of its scope.

block deferring:
  proc run(): int =
    defer: result *= 10
    defer: result += 1
    return 2

  doAssert run() == 30

## A template's body is no scope, so its `defer` waits for the end of the scope that uses it.

block deferring_in_templates:
  template closeLater() =
    defer: steps.add "closed"

  proc run() =
    closeLater()
    steps.add "working"

  steps = @[]
  run()
  doAssert steps == @["working", "closed"]
