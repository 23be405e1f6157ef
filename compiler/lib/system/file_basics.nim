# What both kinds of `File` share.

type
  FileHandle* = cint
  FileMode* = enum
    fmRead, fmWrite, fmReadWrite, fmReadWriteExisting, fmAppend
  FileSeekPos* = enum
    fspSet, fspCur, fspEnd

proc failFile(message: string) {.noreturn.} =
  raise newException(IOError, message)

proc failAtEnd() {.noreturn.} =
  raise newException(EOFError, "EOF reached")
