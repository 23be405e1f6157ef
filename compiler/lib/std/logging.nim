## Messages with levels, written to the console or to files. File loggers need the c target.

import std/[strutils, times]
import std/private/hosting

when hasCLibrary: import std/os

type
  Level* = enum
    lvlAll, lvlDebug, lvlInfo, lvlNotice, lvlWarn, lvlError, lvlFatal, lvlNone
  Logger* = ref object of RootObj
    levelThreshold*: Level
    fmtStr*: string ## Stands before each message. See `substituteLog`.
  ConsoleLogger* = ref object of Logger
    useStderr*: bool

const
  LevelNames*: array[Level, string] = ["DEBUG", "DEBUG", "INFO", "NOTICE", "WARN", "ERROR", "FATAL", "NONE"]
  defaultFmtStr* = "$levelname "
  verboseFmtStr* = "$levelid, [$datetime] -- $appname: "

var
  filter {.threadvar.}: Level
  handlers {.threadvar.}: seq[Logger]

proc addHandler*(handler: Logger) = handlers.add handler
proc getHandlers*(): seq[Logger] = handlers
proc setLogFilter*(lvl: Level) = filter = lvl
proc getLogFilter*(): Level = filter

proc valueOf(variable: string, level: Level): string =
  case variable
  of "date": result = getDateStr()
  of "time": result = getClockStr()
  of "datetime": result = now().format("yyyy-MM-dd'T'HH:mm:ss")
  of "levelid": result = $LevelNames[level][0]
  of "levelname": result = LevelNames[level]
  else:
    when hasCLibrary:
      if variable == "app": result = getAppFilename()
      elif variable == "appdir": result = getAppFilename().splitFile.dir
      elif variable == "appname": result = getAppFilename().splitFile.name

proc substituteLog*(frmt: string, level: Level, args: varargs[string, `$`]): string =
  ## `frmt` and then `args`. It knows `$date`, `$time`, `$datetime`, `$levelid`, `$levelname` and, on the c target,
  ## `$app`, `$appdir` and `$appname`. Any other variable is empty.
  var position = 0
  while position < frmt.len:
    let start = position
    inc position
    if frmt[start] == '$':
      while position < frmt.len and frmt[position] in IdentChars: inc position
      result.add valueOf(frmt[start + 1 ..< position].toLowerAscii, level)
    else:
      result.add frmt[start]
  for argument in args: result.add argument

proc accepts(logger: Logger, level: Level): bool = level >= filter and level >= logger.levelThreshold

proc writeEntry(logger: Logger, file: File, level: Level, args: openArray[string]) =
  file.write substituteLog(logger.fmtStr, level, args.join) & "\n"
  if level in {lvlError, lvlFatal}: file.flushFile()

method log*(logger: Logger, level: Level, args: varargs[string, `$`]) {.
    base, raises: [Exception], tags: [RootEffect], gcsafe.} =
  ## What a logger of one's own overrides.

method log*(logger: ConsoleLogger, level: Level, args: varargs[string, `$`]) =
  if not logger.accepts(level): return
  try: logger.writeEntry(if logger.useStderr and not defined(js): stderr else: stdout, level, args)
  except IOError: discard # A closed console must not end the program.

proc newConsoleLogger*(levelThreshold = lvlAll, fmtStr = defaultFmtStr, useStderr = false): ConsoleLogger =
  ConsoleLogger(levelThreshold: levelThreshold, fmtStr: fmtStr, useStderr: useStderr)

when hasCLibrary:
  include "private/file_loggers"

proc logToHandlers(level: Level, args: varargs[string]) =
  for handler in handlers:
    if level >= handler.levelThreshold: handler.log(level, args)

template log*(level: Level, args: varargs[string, `$`]) =
  ## Logs to each handler. The arguments are not evaluated when the filter rejects the level.
  if level >= getLogFilter(): logToHandlers(level, args)

template debug*(args: varargs[string, `$`]) = log(lvlDebug, args)
template info*(args: varargs[string, `$`]) = log(lvlInfo, args)
template notice*(args: varargs[string, `$`]) = log(lvlNotice, args)
template warn*(args: varargs[string, `$`]) = log(lvlWarn, args)
template error*(args: varargs[string, `$`]) = log(lvlError, args)
template fatal*(args: varargs[string, `$`]) = log(lvlFatal, args)
