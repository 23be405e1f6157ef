discard """
  description: "system: opening, writing, seeking and reading files"
  targets: "c vm"
"""

import std/os

let path = getTempDir() / "testament_tfiles_" & (when defined(vm): "vm" else: "c")

var file = open(path, fmWrite)
file.writeLine "one ", 1
doAssert file.writeChars("xtwo", 1, 3) == 3
file.close()

doAssert open(file, path, fmAppend) and file.writeBytes([13'u8, 10], 0, 2) == 2
file.close()
doAssert readFile(path) == "one 1\ntwo\r\n" and readLines(path, 2) == @["one 1", "two"]

file = open(path, fmReadWriteExisting)
file.write "O"
file.setFilePos(0)
doAssert file.readLine == "One 1" and file.getFilePos == 6 and file.getFileSize == 11 and file.readChar == 't'
var letters: array[2, char]
var bytes: array[4, uint8]
doAssert file.readChars(letters) == 2 and letters == ['w', 'o']
doAssert file.readBytes(bytes, 1, 3) == 2 and bytes == [0'u8, 13, 10, 0] and file.endOfFile
doAssertRaises(EOFError): discard file.readLine
file.setFilePos(-3, fspEnd)
doAssert file.readAll == "o\r\n"
file.close()

writeFile(path, [97'u8])
for line in lines(path): doAssert line == "a"
doAssert not open(file, path / "missing")
when not defined(vm): removeFile(path)
