discard """
description: '''
The parts of `std/os` that use the file system and the process.
'''
targets: "c"
"""

import std/[os, times]

let root = getTempDir() / "tos_files_" & $getCurrentProcessId()
createDir(root / "a/b")
setCurrentDir(root)
doAssert sameFile(getCurrentDir(), root)
doAssert existsOrCreateDir("a") and not existsOrCreateDir("empty")
writeFile("a/one.txt", "12345")

block copying:
  copyFile("a/one.txt", "two.txt")
  copyFileToDir("two.txt", "a/b")
  doAssert sameFileContent("a/one.txt", "a/b/two.txt") and not sameFile("a/one.txt", "two.txt")
  moveFile("two.txt", "three.txt")
  doAssert getFileSize("three.txt") == 5 and not fileExists("two.txt")
  copyDir("a", "c")
  moveDir("c", "d")
  doAssert fileExists("d/b/two.txt") and not dirExists("c")

block links:
  createSymlink("a", "link")
  createHardlink("three.txt", "hard")
  doAssert symlinkExists("link") and expandSymlink("link") == "a"
  doAssert expandFilename("link") == getCurrentDir() / "a"
  doAssert getFileInfo("link", followSymlink = false).kind == pcLinkToDir
  doAssert getFileInfo("hard").linkCount == 2

block attributes:
  setFilePermissions("three.txt", {fpUserRead, fpUserWrite, fpOthersRead})
  inclFilePermissions("three.txt", {fpGroupExec})
  exclFilePermissions("three.txt", {fpOthersRead})
  copyFileWithPermissions("three.txt", "a/four")
  copyDirWithPermissions("a", "e")
  doAssert getFilePermissions("e/four") == {fpUserRead, fpUserWrite, fpGroupExec}
  setLastModificationTime("three.txt", fromUnix(1000))
  doAssert getLastModificationTime("three.txt") == fromUnix(1000)
  doAssert getLastAccessTime("three.txt") < getCreationTime("three.txt")
  doAssert fileNewer("a/one.txt", "three.txt")
  let file = open("three.txt")
  doAssert getFileInfo(file).size == 5
  file.close()

block walking:
  var found: seq[string]
  for path in walkDirRec("d", relative = true): found.add path
  for path in walkFiles("a/*.txt"): found.add path
  for path in walkDirs("a/*"): found.add path
  for path in walkPattern("t*"): found.add path
  doAssert found == @["one.txt", "b/two.txt", "a/one.txt", "a/b", "three.txt"]
  doAssert isHidden("a/.git") and not isHidden("..")

block errors:
  try:
    discard getFileInfo("missing")
    doAssert false
  except OSError as error:
    doAssert osErrorMsg(OSErrorCode(error.errorCode)) == "No such file or directory"
  doAssertRaises(OSError): removeDir("missing", checkDir = true)
  doAssertRaises(OSError): copyFile("missing", "copy")
  doAssert tryRemoveFile("missing") and not tryRemoveFile("a")
  doAssert $osLastError() != "0"

block process:
  var tool = "tool"
  normalizeExe(tool)
  doAssert tool == "./tool"
  doAssert execShellCmd(quoteShellCommand(["sh", "-c", "exit 3"])) == 3
  doAssert findExe("sh").isAbsolute and findExe("no such tool") == ""
  doAssert getAppFilename().parentDir == getAppDir()
  doAssert paramStr(0).len > 0 and commandLineParams().len == 0
  doAssert isAdmin() == (execShellCmd("test $(id -u) = 0") == 0)
  putEnv("XDG_CONFIG_HOME", "/config")
  putEnv("XDG_CACHE_HOME", "/cache/")
  doAssert (getConfigDir(), getCacheDir("app")) == ("/config/", "/cache/app")
  let before = epochTime()
  sleep(2)
  doAssert epochTime() > before

block daylight_saving:
  putEnv("TZ", "CET-1CEST,M3.5.0,M10.5.0/3")
  let eve = dateTime(2021, mMar, 27, 12)
  doAssert $(eve + 1.days) == "2021-03-28T12:00:00+02:00"
  doAssert $(eve + 24.hours) == "2021-03-28T13:00:00+02:00"
  doAssert $dateTime(2021, mMar, 28, 2, 30) == "2021-03-28T03:30:00+02:00"
  doAssert dateTime(2021, mOct, 31, 2, 30).isDst

removeFile("hard")
removeDir(root)
doAssert not dirExists(root)
