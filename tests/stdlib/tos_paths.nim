discard """
description: '''
The parts of `std/os` that need no file system: paths, command lines and the environment.
'''
targets: "c js vm"
"""

import std/os

proc paths() =
  doAssert "a/" / "/b" == "a/b"
  doAssert "a/b" / "../c/" == "a/c/"
  doAssert joinPath("", "/a", "b", "") == "/a/b"
  doAssert "." / "a" == "./a"
  doAssert "a/b" /../ "c" == "a/c"
  doAssert normalizedPath("./a//b/../../..") == ".."
  doAssert normalizePathEnd("a//", trailingSep = true) == "a/"
  var path = "a/./b/"
  normalizePath(path)
  doAssert path == "a/b"
  doAssert splitPath("/a") == ("/", "a")
  doAssert splitFile("x/a.tar.gz") == ("x", "a.tar", ".gz")
  doAssert splitFile(".profile") == ("", ".profile", "")
  doAssert (extractFilename("a/b/"), lastPathPart("a/b/")) == ("", "b")
  doAssert searchExtPos("a.b/c") == -1
  doAssert changeFileExt("a.c", "o") == "a.o"
  doAssert (addFileExt("a.c", "o"), addFileExt("a", ".o")) == ("a.c", "a.o")
  doAssert [parentDir("/a/b/"), parentDir("a"), parentDir("/")] == ["/a", ".", ""]
  doAssert tailDir("a/b/c") == "b/c"
  doAssert isRootDir("/") and not isRootDir("/a")
  doAssert isAbsolute("/a") and not isAbsolute("")
  doAssert absolutePath("b", "/a") == "/a/b"
  doAssertRaises(ValueError): discard absolutePath("b", "a")
  doAssert relativePath("/a/b/c", "/a/d") == "../b/c"
  doAssert isRelativeTo("a/b", "a") and not isRelativeTo("ab", "a")
  doAssert cmpPaths("a/./b", "a/b") == 0
  doAssert unixToNativePath("a/b") == "a/b"
  doAssert isValidFilename("notes.txt") and not isValidFilename("con.txt") and not isValidFilename("a?")
  var chain: seq[string]
  for folder in parentDirs("/a/b"): chain.add folder
  for folder in parentDirs("a/b/c", fromRoot = true, inclusive = false): chain.add folder
  doAssert chain == @["/a/b", "/a", "/", "a/", "a/b/"]

proc commandLines() =
  doAssert quoteShellPosix("it's") == "'it'\"'\"'s'"
  doAssert quoteShellWindows("a \\\"b") == "\"a \\\\\\\"b\""
  doAssert parseCmdLine(" a 'b c'  \"\" d") == @["a", "b c", "", "d"]

proc environment() =
  const key = "TSNIM_TEST_VARIABLE"
  doAssert getEnv(key, "unset") == "unset"
  putEnv(key, "a=ü")
  doAssert existsEnv(key) and getEnv(key) == "a=ü"
  delEnv(key)
  doAssert not existsEnv(key)

static:
  paths()
  commandLines()
  environment()
  when not defined(js):
    doAssert fileExists(currentSourcePath()) and not dirExists(currentSourcePath())
    var isListed = false
    for kind, name in walkDir(currentSourcePath().parentDir, relative = true):
      if name == "tos_paths.nim": isListed = kind == pcFile
    doAssert isListed

paths()
commandLines()
environment()

putEnv("HOME", "/home/someone")
doAssert expandTilde("~/a") == "/home/someone/a"
var home = ""
for key, value in envPairs():
  if key == "HOME": home = value
doAssert home & "/" == getHomeDir()
doAssert paramCount() == 0
doAssert getCurrentDir().isAbsolute
