type OSErrorCode* = distinct int32

proc `==`*(err1, err2: OSErrorCode): bool = int32(err1) == int32(err2)
proc `$`*(err: OSErrorCode): string = $int32(err)

when hasCLibrary:
  var errno {.importc, header: "<errno.h>".}: cint
  proc strerror(code: cint): cstring {.importc, header: "<string.h>".}

const
  # The same on every POSIX system.
  noSuchEntry = 2
  alreadyExists = 17
  crossesDevices = 18

proc osLastError*(): OSErrorCode {.sideEffect.} =
  ## Ask straight after the failed call: the next one may overwrite it.
  withCLibraryOr((result = OSErrorCode(errno)), (result = OSErrorCode(0)))

proc osErrorMsg*(errorCode: OSErrorCode): string =
  ## Empty for code 0, and where there is no C library to ask.
  if int32(errorCode) != 0: withCLibraryOr((result = $strerror(cint(errorCode))), (result = ""))

proc newOSError*(errorCode: OSErrorCode, additionalInfo = ""): ref OSError =
  var message = osErrorMsg(errorCode)
  if additionalInfo.len > 0:
    if message.len > 0: message.add '\n'
    message.add "Additional info: " & additionalInfo
  result = newException(OSError, if message.len > 0: message else: "unknown OS error")
  result.errorCode = int32(errorCode)

proc raiseOSError*(errorCode: OSErrorCode, additionalInfo = "") {.noreturn.} =
  raise newOSError(errorCode, additionalInfo)

proc check(status: cint, subject: string) =
  ## For the C routines that give 0 when they succeed.
  if status != 0: raiseOSError(osLastError(), subject)
