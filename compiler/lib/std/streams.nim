## One interface for reading and writing strings, files and whatever else fills in its procedures.
##
## Routines that take a `pointer` need the c target, and js has no file streams.

import std/private/hosting

{.pragma: operation, nimcall, raises: [Defect, IOError, OSError], gcsafe.}

type
  Stream* = ref StreamObj
  StreamObj* = object of RootObj
    closeImpl*: proc (s: Stream) {.nimcall, raises: [Exception, IOError, OSError], tags: [WriteIOEffect], gcsafe.}
    atEndImpl*: proc (s: Stream): bool {.operation, tags: [].}
    setPositionImpl*: proc (s: Stream, pos: int) {.operation, tags: [].}
    getPositionImpl*: proc (s: Stream): int {.operation, tags: [].}
    readDataStrImpl*: proc (s: Stream, buffer: var string, slice: Slice[int]): int {.operation, tags: [ReadIOEffect].}
    readLineImpl*: proc (s: Stream, line: var string): bool {.operation, tags: [ReadIOEffect].}
    readDataImpl*: proc (s: Stream, buffer: pointer, bufLen: int): int {.operation, tags: [ReadIOEffect].}
    peekDataImpl*: proc (s: Stream, buffer: pointer, bufLen: int): int {.operation, tags: [ReadIOEffect].}
    writeDataImpl*: proc (s: Stream, buffer: pointer, bufLen: int) {.operation, tags: [WriteIOEffect].}
    flushImpl*: proc (s: Stream) {.operation, tags: [WriteIOEffect].}
    writeTextImpl: proc (s: Stream, text: string) {.operation, tags: [WriteIOEffect].}
      ## Stands in for `writeDataImpl` where there is no raw memory.

proc close*(s: Stream) =
  if not s.isNil and not s.closeImpl.isNil: s.closeImpl(s)

proc flush*(s: Stream) =
  if not s.flushImpl.isNil: s.flushImpl(s)

proc atEnd*(s: Stream): bool = s.atEndImpl(s)
proc getPosition*(s: Stream): int = s.getPositionImpl(s)
proc setPosition*(s: Stream, pos: int) = s.setPositionImpl(s, pos)

when hasCLibrary:
  proc readData*(s: Stream, buffer: pointer, bufLen: int): int = s.readDataImpl(s, buffer, bufLen)
  proc peekData*(s: Stream, buffer: pointer, bufLen: int): int = s.peekDataImpl(s, buffer, bufLen)
  proc writeData*(s: Stream, buffer: pointer, bufLen: int) = s.writeDataImpl(s, buffer, bufLen)

template keepingPosition(s: Stream, action: untyped) =
  let position = getPosition(s)
  try: action
  finally: setPosition(s, position)

include "private/streams/text"
include "private/streams/binary"
include "private/streams/kinds"
