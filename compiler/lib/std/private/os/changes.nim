# Creating, copying, moving and removing.

type CopyFlag* = enum
  cfSymlinkAsIs, cfSymlinkFollow, cfSymlinkIgnore

proc mkdir(path: cstring, mode: cuint): cint {.importc, header: "<sys/stat.h>", tags: [WriteDirEffect].}
proc rmdir(path: cstring): cint {.importc, header: "<unistd.h>", tags: [WriteDirEffect].}
proc unlink(path: cstring): cint {.importc, header: "<unistd.h>", tags: [WriteDirEffect].}
proc link(source, target: cstring): cint {.importc, header: "<unistd.h>".}
proc symlink(source, target: cstring): cint {.importc, header: "<unistd.h>".}
proc rename(source, target: cstring): cint {.importc, header: "<stdio.h>".}

proc createSymlink*(src, dest: string) = check(symlink(cstring(src), cstring(dest)), $(src, dest))
proc createHardlink*(src, dest: string) = check(link(cstring(src), cstring(dest)), $(src, dest))

proc existsOrCreateDir*(dir: string): bool =
  ## True if it was there already. Its parent must exist.
  if mkdir(cstring(dir), 0o777) == 0: return false
  let failure = osLastError()
  if dirExists(dir): return true
  if failure == OSErrorCode(alreadyExists): raise newException(IOError, "Failed to create '" & dir & "'")
  raiseOSError(failure, dir)

proc createDir*(dir: string) =
  ## Creates the missing parents too.
  if dir.len == 0: return
  for folder in parentDirs(dir, fromRoot = true): discard existsOrCreateDir(folder)

proc tryRemoveFile*(file: string): bool =
  ## True if the file is gone, or never was there.
  unlink(cstring(file)) == 0 or errno == noSuchEntry

proc removeFile*(file: string) =
  if not tryRemoveFile(file): raiseOSError(osLastError(), file)

proc removeDir*(dir: string, checkDir = false) =
  ## Removes all that is inside too. Links are removed, not followed.
  for kind, name in walkDir(dir, relative = true, checkDir = checkDir):
    if kind == pcDir: removeDir(dir & DirSep & name, true) else: removeFile(dir & DirSep & name)
  if rmdir(cstring(dir)) != 0 and errno != noSuchEntry: raiseOSError(osLastError(), dir)

proc copyContent(source, dest: string) =
  var input, output: File
  if not open(input, source): raiseOSError(osLastError(), source)
  defer: close(input)
  # Opening the destination would empty the source.
  if fileExists(dest) and sameFile(source, dest): raiseOSError(OSErrorCode(alreadyExists), $(source, dest))
  if not open(output, dest, fmWrite): raiseOSError(osLastError(), dest)
  defer: close(output)
  var chunk = newString(65536)
  while (let length = readChars(input, chunk); length > 0):
    if writeChars(output, chunk, 0, length) != length: raiseOSError(osLastError(), dest)

proc copyFile*(source, dest: string, options = {cfSymlinkFollow}) =
  ## Replaces `dest`, and does not copy permissions.
  doAssert card(options) == 1, "There should be exactly one cfSymlink* in options"
  if cfSymlinkFollow in options or not symlinkExists(source): copyContent(source, dest)
  elif cfSymlinkAsIs in options: createSymlink(expandSymlink(source), dest)

proc copyFileToDir*(source, dir: string, options = {cfSymlinkFollow}) =
  if dir.len == 0: raise newException(ValueError, "dest is empty")
  copyFile(source, dir / source.lastPathPart, options)

proc copyPermissions(source, dest: string, ignoreErrors: bool) =
  try:
    setFilePermissions(dest, getFilePermissions(source), followSymlinks = false)
  except OSError:
    if not ignoreErrors: raise

proc copyFileWithPermissions*(source, dest: string, ignorePermissionErrors = true, options = {cfSymlinkFollow}) =
  copyFile(source, dest, options)
  if cfSymlinkFollow in options or not symlinkExists(source): copyPermissions(source, dest, ignorePermissionErrors)

proc copyDir*(source, dest: string) =
  ## Links are copied as links.
  createDir(dest)
  for kind, name in walkDir(source, relative = true):
    if kind == pcDir: copyDir(source / name, dest / name)
    else: copyFile(source / name, dest / name, {cfSymlinkAsIs})

proc copyDirWithPermissions*(source, dest: string, ignorePermissionErrors = true) =
  createDir(dest)
  for kind, name in walkDir(source, relative = true):
    if kind == pcDir: copyDirWithPermissions(source / name, dest / name, ignorePermissionErrors)
    else: copyFileWithPermissions(source / name, dest / name, ignorePermissionErrors, {cfSymlinkAsIs})
  # Last, since the folder may be read-only.
  copyPermissions(source, dest, ignorePermissionErrors)

proc tryRename(source, dest: string): bool =
  ## False when the two are on different file systems.
  result = rename(cstring(source), cstring(dest)) == 0
  if not result and errno != crossesDevices: raiseOSError(osLastError(), $(source, dest))

proc moveFile*(source, dest: string) =
  if not tryRename(source, dest):
    copyFileWithPermissions(source, dest, options = {cfSymlinkAsIs})
    removeFile(source)

proc moveDir*(source, dest: string) =
  if not tryRename(source, dest):
    copyDirWithPermissions(source, dest)
    removeDir(source)
