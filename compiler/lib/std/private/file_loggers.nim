# The loggers of `logging` that write files.

type
  FileLogger* = ref object of Logger
    file*: File
  RollingFileLogger* = ref object of FileLogger
    ## Moves a full file to `NAME.1`, which moves to `NAME.2`, and so on.
    filename: string
    mode: FileMode
    maxLines, lineCount, bufSize: int

proc defaultFilename*(): string = getAppFilename().changeFileExt("log")

proc newFileLogger*(file: File, levelThreshold = lvlAll, fmtStr = defaultFmtStr): FileLogger =
  FileLogger(file: file, levelThreshold: levelThreshold, fmtStr: fmtStr)

proc newFileLogger*(filename = defaultFilename(), mode: FileMode = fmAppend, levelThreshold = lvlAll,
                    fmtStr = defaultFmtStr, bufSize: int = -1): FileLogger =
  newFileLogger(open(filename, mode, bufSize), levelThreshold, fmtStr)

proc newRollingFileLogger*(filename = defaultFilename(), mode: FileMode = fmReadWrite, levelThreshold = lvlAll,
                           fmtStr = defaultFmtStr, maxLines: Positive = 1000, bufSize: int = -1): RollingFileLogger =
  result = RollingFileLogger(file: open(filename, mode, bufSize), levelThreshold: levelThreshold, fmtStr: fmtStr,
                             filename: filename, mode: mode, maxLines: maxLines, bufSize: bufSize)
  if mode == fmAppend:
    for _ in lines(filename): inc result.lineCount

proc startNextFile(logger: RollingFileLogger) =
  template numbered(number: int): string = (if number == 0: logger.filename else: logger.filename & "." & $number)
  logger.file.close()
  var oldest = 0
  while fileExists(numbered(oldest + 1)): inc oldest
  for number in countdown(oldest, 0): moveFile(numbered(number), numbered(number + 1))
  logger.file = open(logger.filename, logger.mode, logger.bufSize)
  logger.lineCount = 0

method log*(logger: FileLogger, level: Level, args: varargs[string, `$`]) =
  if logger.accepts(level): logger.writeEntry(logger.file, level, args)

method log*(logger: RollingFileLogger, level: Level, args: varargs[string, `$`]) =
  if not logger.accepts(level): return
  if logger.lineCount >= logger.maxLines: logger.startNextFile()
  logger.writeEntry(logger.file, level, args)
  inc logger.lineCount
