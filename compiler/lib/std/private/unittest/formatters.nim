## Who hears about suites and tests, and the two formatters that come with `unittest`.

import std/private/[float_primitives, hosting]

type
  TestStatus* = enum OK, FAILED, SKIPPED
  OutputLevel* = enum PRINT_ALL, PRINT_FAILURES, PRINT_NONE

  TestResult* = object
    suiteName*: string ## Empty outside a suite.
    testName*: string
    status*: TestStatus

  OutputFormatter* = ref object of RootObj

  ConsoleOutputFormatter* = ref object of OutputFormatter
    colorOutput: bool
    outputLevel: OutputLevel
    isInSuite: bool

  JUnitOutputFormatter* = ref object of OutputFormatter
    writeLine: proc (line: string) {.gcsafe.}
    closeStream: proc () {.gcsafe.}
    messages: seq[string]
    stackTrace: string
    startTime: float

const
  nimUnittestOutputLevel {.strdefine.} = "PRINT_ALL"
  nimUnittestColor {.strdefine.} = "auto"

method suiteStarted*(formatter: OutputFormatter, suiteName: string) {.base, gcsafe.} = discard
method testStarted*(formatter: OutputFormatter, testName: string) {.base, gcsafe.} = discard
method testEnded*(formatter: OutputFormatter, testResult: TestResult) {.base, gcsafe.} = discard
method suiteEnded*(formatter: OutputFormatter) {.base, gcsafe.} = discard

method failureOccurred*(formatter: OutputFormatter, checkpoints: seq[string], stackTrace: string) {.base, gcsafe.} =
  ## There is a `stackTrace` only when an exception caused the failure.
  discard

proc levelNamed(name: string): OutputLevel =
  for level in OutputLevel:
    if $level == name: return level
  quit "unittest: the output level must be PRINT_ALL, PRINT_FAILURES or PRINT_NONE, not " & name

proc newConsoleOutputFormatter*(outputLevel: OutputLevel = PRINT_ALL, colorOutput = true): ConsoleOutputFormatter =
  ConsoleOutputFormatter(outputLevel: outputLevel, colorOutput: colorOutput)

proc wantsColor(): bool =
  case environmentValue("NIMTEST_COLOR")
  of "always": true
  of "never": false
  elif environmentValue("NIMTEST_NO_COLOR") != "": false
  else: nimUnittestColor == "on" or (nimUnittestColor == "auto" and printsToTerminal())

proc defaultConsoleFormatter*(): ConsoleOutputFormatter =
  ## Follows `-d:nimUnittestOutputLevel` and `-d:nimUnittestColor`, and before those the `NIMTEST_…` variables.
  let level = environmentValue("NIMTEST_OUTPUT_LVL")
  newConsoleOutputFormatter(levelNamed(if level == "": nimUnittestOutputLevel else: level), wantsColor())

proc printTagged(formatter: ConsoleOutputFormatter, color, tag, text: string) =
  if formatter.colorOutput: echo "\e[1m\e[" & color & "m" & tag & "\e[0m" & text & "\e[0m"
  else: echo tag & text

method suiteStarted*(formatter: ConsoleOutputFormatter, suiteName: string) =
  formatter.printTagged("34", "\n[Suite] ", suiteName)
  formatter.isInSuite = true

method suiteEnded*(formatter: ConsoleOutputFormatter) = formatter.isInSuite = false

method failureOccurred*(formatter: ConsoleOutputFormatter, checkpoints: seq[string], stackTrace: string) =
  if stackTrace.len > 0: echo stackTrace
  for message in checkpoints: echo (if formatter.isInSuite: "    " else: "") & message

method testEnded*(formatter: ConsoleOutputFormatter, testResult: TestResult) =
  const colors: array[TestStatus, string] = ["32", "31", "33"]
  let status = testResult.status
  if formatter.outputLevel == PRINT_ALL or (formatter.outputLevel == PRINT_FAILURES and status == FAILED):
    formatter.printTagged(colors[status], (if formatter.isInSuite: "  [" else: "[") & $status & "] ", testResult.testName)

func escapeXml(text: string): string =
  for c in text:
    case c
    of '<': result.add "&lt;"
    of '>': result.add "&gt;"
    of '&': result.add "&amp;"
    of '"': result.add "&quot;"
    of '\'': result.add "&apos;"
    of '\0' .. '\31': result.add "&#" & $ord(c) & ";"
    else: result.add c

proc newJUnitOutputFormatter*[Stream](stream: Stream): JUnitOutputFormatter =
  ## Writes to a stream of `std/streams`. Call `close` to finish the report.
  mixin writeLine, close
  result = JUnitOutputFormatter()
  result.writeLine = proc (line: string) {.gcsafe.} = {.cast(gcsafe).}: stream.writeLine(line)
  result.closeStream = proc () {.gcsafe.} = {.cast(gcsafe).}: stream.close()
  result.writeLine("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>")

proc close*(formatter: JUnitOutputFormatter) =
  formatter.writeLine("</testsuites>")
  formatter.closeStream()

method suiteStarted*(formatter: JUnitOutputFormatter, suiteName: string) =
  formatter.writeLine("\t<testsuite name=\"" & escapeXml(suiteName) & "\">")

method suiteEnded*(formatter: JUnitOutputFormatter) = formatter.writeLine("\t</testsuite>")

method testStarted*(formatter: JUnitOutputFormatter, testName: string) =
  formatter.messages = @[]
  formatter.stackTrace = ""
  formatter.startTime = secondsSinceEpoch()

method failureOccurred*(formatter: JUnitOutputFormatter, checkpoints: seq[string], stackTrace: string) =
  formatter.messages.add checkpoints
  if stackTrace.len > 0: formatter.stackTrace = stackTrace

proc writeFailure(formatter: JUnitOutputFormatter) =
  ## An exception's message is the last one, and that of a failed check is the first.
  var messages = formatter.messages
  if messages.len == 0: messages.add "The test failed without outputting an error"
  let isError = formatter.stackTrace.len > 0
  let position = if isError: messages.high else: 0
  let headline = escapeXml(messages[position])
  messages.delete position
  var details = ""
  for index, message in messages: details.add (if index > 0: "\n" else: "") & escapeXml(message)
  if isError:
    formatter.writeLine("\t\t\t<error message=\"" & headline & "\">" & escapeXml(formatter.stackTrace) & "</error>")
    if details.len > 0: formatter.writeLine("\t\t\t<system-err>" & details & "</system-err>")
  else: formatter.writeLine("\t\t\t<failure message=\"" & headline & "\">" & details & "</failure>")

method testEnded*(formatter: JUnitOutputFormatter, testResult: TestResult) =
  let time = floatToFixed(secondsSinceEpoch() - formatter.startTime, 8)
  formatter.writeLine("\t\t<testcase name=\"" & escapeXml(testResult.testName) & "\" time=\"" & time & "\">")
  case testResult.status
  of OK: discard
  of SKIPPED: formatter.writeLine("<skipped />")
  of FAILED: formatter.writeFailure()
  formatter.writeLine("\t\t</testcase>")
