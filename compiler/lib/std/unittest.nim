## Suites, tests and checks. A program exits with 1 if any check failed.
##
## Its arguments choose the tests that run: `test`, `suite::` or `suite::test`, each with at most one `*`.

import std/macros
import std/private/hosting
import std/private/unittest/[filters, formatters]

export formatters, matchFilter

const nimUnittestAbortOnError {.booldefine.} = false

var
  abortOnError* {.threadvar.}: bool
    ## Makes the first failure end the program.
  listeners {.threadvar.}: seq[OutputFormatter]
  checkpoints {.threadvar.}: seq[string]
  openSuites {.threadvar.}: seq[string]
  openTests {.threadvar.}: seq[TestResult]
  ignoresArguments {.threadvar.}: bool

abortOnError = nimUnittestAbortOnError or environmentValue("NIMTEST_ABORT_ON_ERROR") != ""

proc addOutputFormatter*(formatter: OutputFormatter) = listeners.add formatter
proc resetOutputFormatters*() = listeners = @[]
proc disableParamFiltering*() = ignoresArguments = true

proc delOutputFormatter*(formatter: OutputFormatter) =
  for index in countdown(listeners.high, 0):
    if listeners[index] == formatter: listeners.delete index

proc activeFormatters(): seq[OutputFormatter] =
  if listeners.len == 0: listeners.add defaultConsoleFormatter()
  listeners

proc checkpoint*(msg: string) =
  ## Notes a message that is shown if the test then fails.
  checkpoints.add msg

proc startSuite(name: string) =
  openSuites.add name
  for formatter in activeFormatters(): formatter.suiteStarted(name)

proc endSuite() =
  discard openSuites.pop
  for formatter in activeFormatters(): formatter.suiteEnded()

proc isChosen(suiteName, testName: string): bool =
  let patterns = if ignoresArguments: @[] else: commandLine()[1 .. ^1]
  for pattern in patterns:
    if matchFilter(suiteName, testName, pattern): return true
  patterns.len == 0

proc startTest(name: string): bool =
  let suiteName = if openSuites.len > 0: openSuites[^1] else: ""
  result = isChosen(suiteName, name)
  if result:
    checkpoints = @[]
    openTests.add TestResult(suiteName: suiteName, testName: name)
    for formatter in activeFormatters(): formatter.testStarted(name)

proc endTest() =
  let outcome = openTests.pop
  for formatter in activeFormatters(): formatter.testEnded(outcome)
  checkpoints = @[]

proc recordFailure(stackTrace = "") =
  if openTests.len > 0: openTests[^1].status = FAILED
  {.cast(gcsafe).}: programResult = 1
  for formatter in activeFormatters(): formatter.failureOccurred(checkpoints, stackTrace)
  if abortOnError: quit 1
  checkpoints = @[]

proc recordException() =
  let exception = getCurrentException()
  if exception.isNil: checkpoint "Unhandled exception: [<foreign exception>]"
  else: checkpoint "Unhandled exception: " & exception.msg & " [" & $exception.name & "]"
  recordFailure(getStackTrace(exception))

proc recordSkip() =
  if openTests.len > 0: openTests[^1].status = SKIPPED
  checkpoints = @[]

template fail*() =
  ## Fails the running test, which goes on.
  recordFailure()

template skip*() =
  ## Marks the running test as skipped. It goes on all the same.
  recordSkip()

template suite*(name, body) {.dirty.} =
  ## A group of tests. Its `setup` runs before each later test, and its `teardown` after.
  bind startSuite, endSuite
  block:
    template setup(setupBody: untyped) {.dirty, used.} =
      template unittestSetup() {.dirty, used.} = setupBody

    template teardown(teardownBody: untyped) {.dirty, used.} =
      template unittestTeardown() {.dirty, used.} = teardownBody

    startSuite(name)
    try:
      body
    finally:
      endSuite()

template test*(name, body) {.dirty.} =
  ## An exception that leaves `body` fails the test.
  bind startTest, endTest, recordException
  if startTest(name):
    try:
      when declared(unittestSetup): unittestSetup()
      when declared(unittestTeardown):
        defer: unittestTeardown()
      body
    except:
      recordException()
    finally:
      endTest()

include "private/unittest/checks"
