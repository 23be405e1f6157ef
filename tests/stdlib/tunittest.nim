discard """
  description: "std/unittest: fixtures, checks, and what a formatter hears"
  targets: "c js vm"
  exitcode: 1
  output: '''

[Suite] console
  [OK] passes
  [SKIPPED] is skipped
    the reason
  [FAILED] fails
all heard
'''
"""

import std/[streams, strutils, unittest]

type Recorder = ref object of OutputFormatter
  events: seq[string]

method suiteStarted(recorder: Recorder, suiteName: string) = recorder.events.add "suite " & suiteName
method suiteEnded(recorder: Recorder) = recorder.events.add "end"
method testEnded(recorder: Recorder, outcome: TestResult) = recorder.events.add $outcome.status & " " & outcome.testName

method failureOccurred(recorder: Recorder, checkpoints: seq[string], stackTrace: string) =
  for message in checkpoints: recorder.events.add message.split("): ")[^1]

disableParamFiltering()
let console = newConsoleOutputFormatter(PRINT_ALL, colorOutput = false)
addOutputFormatter console

suite "console":
  test "passes": require 1 + 1 == 2
  test "is skipped": skip()
  test "fails":
    checkpoint "the reason"
    fail()

delOutputFormatter console
let recorder = Recorder()
addOutputFormatter recorder

suite "fixtures":
  setup:
    var stack = @[1, 2]
  teardown:
    recorder.events.add "left " & $stack

  test "operands are evaluated once":
    check:
      stack.pop == 1
      stack.len == 0 or stack[0] == 1
  test "exceptions":
    expect KeyError, IOError: raise newException(IOError, "wanted")
    expect ValueError: discard
    raise newException(OSError, "unwanted")

doAssert recorder.events == @[
  "suite fixtures", "Check failed: stack.pop == 1", "stack.pop was 2", "left @[1]",
  "FAILED operands are evaluated once", "Expect Failed, no exception was thrown.", "left @[1, 2]",
  "Unhandled exception: unwanted [OSError]", "FAILED exceptions", "end"], $recorder.events
resetOutputFormatters()

let report = newStringStream()
let junit = newJUnitOutputFormatter(report)
addOutputFormatter junit
suite "a<b":
  test "fails":
    checkpoint "x & y"
    fail()
doAssert "<testsuite name=\"a&lt;b\">" in report.data and "<failure message=\"x &amp; y\">" in report.data
junit.close
echo "all heard"
