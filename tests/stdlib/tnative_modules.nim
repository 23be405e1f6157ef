discard """
  description: "Small modules that reach memory, files or the process"
  targets: "c"
  labels: "nimskull"
  output: '''
added last
added first
'''
"""

import std/[endians, exitprocs, fenv, isolation, locks, logging, marshal, oids, os, rlocks, tempfiles, terminal, times,
            volatile]

proc memory() =
  var word = [1'u8, 2, 3, 4]
  swapEndian32(addr word, addr word)
  var number: uint32
  bigEndian32(addr number, addr word)
  doAssert volatileLoad(addr number) == 0x04030201
  volatileStore(addr number, 7)
  doAssert number == 7 and fegetround() == FE_TONEAREST
memory()

block files:
  let folder = createTempDir("tsnim", "")
  let (file, path) = createTempFile("a", ".txt", folder)
  file.styledWriteLine(fgRed, {styleBright}, "a", resetStyle, "b")
  file.cursorUp 2
  doAssert not file.isatty
  file.close()
  doAssert readFile(path) == "\e[31m\e[1ma\e[0mb\e[0m\n\e[2A"
  let logger = newRollingFileLogger(folder / "log", maxLines = 2)
  for number in 1 .. 5: logger.log(lvlError, number)
  doAssert readFile(folder / "log") == "ERROR 5\n" and readFile(folder / "log.2") == "ERROR 1\nERROR 2\n"
  removeDir folder
  doAssertRaises(OSError): discard createTempFile("", "", folder)

type Ring = ref object
  next: Ring
  name: string

block marshalling:
  doAssert $$(@[1.5], {'a'}, "\xFF") == """{"Field0": [1.5], "Field1": [97], "Field2": [255]}"""
  let link = Ring(name: "é")
  let copies = to[seq[Ring]]($$ @[link, link])
  doAssert copies[0] != link and copies[0].name == "é"
  doAssert copies[0] == copies[1] # Nim 1.6 reads a repeated reference as nil.
  link.next = link
  let ring = to[Ring]($$link)
  doAssert ring.next == ring

block isolating:
  var shared = Ring()
  proc leak(): Ring = shared
  func fresh(name: string): Ring = Ring(name: name)
  var isolated = isolate(Ring(next: fresh("n")))
  doAssert isolated.extract.next.name == "n"
  doAssert not compiles(isolate(Ring(next: shared))) and not compiles(isolate(leak()))

block locking:
  var lock: Lock
  var reentrant: RLock
  initLock lock
  initRLock reentrant
  withLock lock: doAssert not lock.tryAcquire
  withRLock reentrant: doAssert reentrant.tryAcquire and lock.tryAcquire

block identifiers:
  let id = genOid()
  doAssert id != genOid() and parseOid(cstring($id)) == id
  doAssert parseOid("0000010000000000000000ff").generatedTime == fromUnix(256)

proc announce(text: string) = addExitProc(proc () = echo text)
announce "added first"
announce "added last"
