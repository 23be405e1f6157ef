discard """
description: '''
`std/streams`.
'''
targets: "c js vm"
"""

import std/streams

proc text() =
  let stream = newStringStream()
  stream.write "one\r\n"
  stream.writeLine "two ", 2
  stream.write "th", "ree"
  stream.flush()
  doAssert stream.data == "one\r\ntwo 2\nthree" and stream.atEnd
  stream.setPosition 0
  doAssert stream.readLine() == "one"
  doAssert stream.readStr(3) == "two" and stream.getPosition == 8
  doAssert stream.readChar() == ' '
  var rest: seq[string]
  for line in stream.lines: rest.add line
  doAssert rest == @["2", "three"]
  doAssertRaises(IOError): discard stream.readLine()
  stream.setPosition 11
  doAssert stream.readAll() == "three"
  stream.close()

text()

block peeking:
  let stream = newStringStream("ab\ncd")
  var line = ""
  doAssert stream.peekChar() == 'a' and stream.peekStr(9) == "ab\ncd"
  doAssert stream.peekLine() == "ab" and stream.peekLine(line) and line == "ab"
  line = "....."
  doAssert stream.readDataStr(line, 1 .. 2) == 2 and line == ".ab.."

# Nim 1.6 keeps no bytes on js.
when not defined(js) or defined(isNimSkull):
  block binary:
    let stream = newStringStream()
    template roundTrip(value, peeker, reader: untyped) =
      stream.setPosition 0
      stream.write value
      doAssert stream.getPosition == sizeof(value)
      stream.setPosition 0
      doAssert stream.peeker() == value and stream.reader() == value

    roundTrip(true, peekBool, readBool)
    roundTrip(-2'i8, peekInt8, readInt8)
    roundTrip(-300'i16, peekInt16, readInt16)
    roundTrip(low(int32), peekInt32, readInt32)
    roundTrip(low(int64) + 1, peekInt64, readInt64)
    roundTrip(200'u8, peekUint8, readUint8)
    roundTrip(60_000'u16, peekUint16, readUint16)
    roundTrip(high(uint32), peekUint32, readUint32)
    roundTrip(high(uint64), peekUint64, readUint64)
    roundTrip(1.5'f32, peekFloat32, readFloat32)
    roundTrip(-0.1, peekFloat64, readFloat64)
    doAssertRaises(IOError): discard stream.readInt8()

when not defined(js):
  block reading_a_file:
    let source = openFileStream(currentSourcePath())
    doAssert source.peekStr(4) == "disc" and source.readStr(7) == "discard" and source.readAll().len > 0
    source.close()

when not defined(js) and not defined(vm):
  import std/os

  block files:
    let path = getTempDir() / "tstreams_" & $getCurrentProcessId()
    doAssert newFileStream(path).isNil
    doAssertRaises(IOError): discard openFileStream(path)
    let stream = openFileStream(path, fmReadWrite)
    var point = (x: 1'i32, y: 2'i32)
    stream.writeData(addr point, 8)
    stream.writeLine "end"
    stream.flush()
    stream.setPosition 4
    doAssert stream.peekData(addr point, 4) == 4 and point.x == 2
    doAssert stream.readInt32() == 2 and stream.readLine() == "end" and stream.atEnd
    stream.close()
    removeFile(path)
