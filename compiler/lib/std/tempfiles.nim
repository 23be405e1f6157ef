## Temporary files and folders, which the caller removes. It needs the c target.

import std/[os, random]
import std/private/hosting

when not hasCLibrary: {.error: "std/tempfiles needs the c target".}

const
  nameLetters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789"
  attempts = 10_000

var
  readAndWrite {.importc: "O_RDWR", header: "<fcntl.h>".}: cint
  creating {.importc: "O_CREAT", header: "<fcntl.h>".}: cint
  exclusive {.importc: "O_EXCL", header: "<fcntl.h>".}: cint
  closeOnExec {.importc: "O_CLOEXEC", header: "<fcntl.h>".}: cint
  alreadyExists {.importc: "EEXIST", header: "<errno.h>".}: cint
  generator = initRand(int64(secondsSinceEpoch() * 1e6) xor int64(getCurrentProcessId()) shl 32)

proc openHandle(path: cstring, flags: cint): cint {.importc: "open", header: "<fcntl.h>", varargs.}

proc genTempPath*(prefix, suffix: string, dir = ""): string =
  ## A path in `dir`, or else in `getTempDir()`, with eight random characters between `prefix` and `suffix`.
  var name = prefix
  for _ in 1 .. 8: name.add nameLetters[generator.rand(nameLetters.high)]
  (if dir.len > 0: dir else: getTempDir()) / (name & suffix)

proc createTempFile*(prefix, suffix: string, dir = ""): tuple[cfile: File, path: string] =
  ## The file is new, open for reading and writing, and its owner's alone.
  for _ in 1 .. attempts:
    result.path = genTempPath(prefix, suffix, dir)
    let handle = openHandle(cstring(result.path), readAndWrite or creating or exclusive or closeOnExec, cint(0o600))
    if handle >= 0 and result.cfile.open(handle, fmReadWriteExisting): return
    if osLastError() != OSErrorCode(alreadyExists): break
  raiseOSError(osLastError(), result.path)

proc createTempDir*(prefix, suffix: string, dir = ""): string =
  for _ in 1 .. attempts:
    result = genTempPath(prefix, suffix, dir)
    if not existsOrCreateDir(result): return
  raiseOSError(OSErrorCode(alreadyExists), result)
