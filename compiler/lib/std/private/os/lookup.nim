# Finding files, which compile-time code can do too. The VM sees through links.

type PathComponent* = enum
  pcFile, pcLinkToFile, pcDir, pcLinkToDir

when hasCLibrary:
  when defined(macosx):
    {.pragma: accessed, importc: "st_atimespec".}
    {.pragma: modified, importc: "st_mtimespec".}
    {.pragma: changed, importc: "st_ctimespec".}
  else:
    {.pragma: accessed, importc: "st_atim".}
    {.pragma: modified, importc: "st_mtim".}
    {.pragma: changed, importc: "st_ctim".}

  type
    Status {.importc: "struct stat", header: "<sys/stat.h>".} = object
      st_dev, st_ino: uint64
      st_mode: cuint
      st_nlink, st_size, st_blksize: int64
      accessTime {.accessed.}: Timespec
      writeTime {.modified.}: Timespec
      changeTime {.changed.}: Timespec
    Listing {.importc: "DIR", header: "<dirent.h>", incompleteStruct.} = object
    ListingEntry {.importc: "struct dirent", header: "<dirent.h>".} = object
      d_name: array[256, char]

  proc stat(path: cstring, status: ptr Status): cint {.importc, header: "<sys/stat.h>".}
  proc lstat(path: cstring, status: ptr Status): cint {.importc, header: "<sys/stat.h>".}
  proc opendir(path: cstring): ptr Listing {.importc, header: "<dirent.h>".}
  proc readdir(listing: ptr Listing): ptr ListingEntry {.importc, header: "<dirent.h>".}
  proc closedir(listing: ptr Listing): cint {.importc, header: "<dirent.h>".}

  const (formatMask, regularFormat, folderFormat, linkFormat) = (0o170000'u32, 0o100000'u32, 0o40000'u32, 0o120000'u32)

  proc hasFormat(path: string, format: uint32): bool =
    var status: Status
    let outcome = if format == linkFormat: lstat(cstring(path), addr status) else: stat(cstring(path), addr status)
    outcome == 0 and (status.st_mode and formatMask) == format

when defined(nimscript):
  export system.fileExists, system.dirExists, system.existsFile, system.existsDir
else:
  proc fileExists*(filename: string): bool {.tags: [ReadDirEffect].} =
    ## True for a regular file, or a link to one.
    withCLibraryOr((result = filename.hasFormat(regularFormat)), (result = hostFileExists(filename)))

  proc dirExists*(dir: string): bool {.tags: [ReadDirEffect].} =
    withCLibraryOr((result = dir.hasFormat(folderFormat)), (result = dir.len > 0 and hostDirExists(dir)))

  proc existsFile*(filename: string): bool {.deprecated: "use fileExists".} = fileExists(filename)
  proc existsDir*(dir: string): bool {.deprecated: "use dirExists".} = dirExists(dir)

proc kindOf(path: string): PathComponent =
  var isLink = false
  withCLibraryOr((isLink = path.hasFormat(linkFormat)), (isLink = false))
  if dirExists(path): (if isLink: pcLinkToDir else: pcDir)
  else: (if isLink: pcLinkToFile else: pcFile)

proc namesIn(dir: string, mustExist: bool): seq[string] {.tags: [ReadDirEffect].} =
  withCLibraryOr:
    let listing = opendir(cstring(dir))
    if listing.isNil:
      if mustExist: raiseOSError(osLastError(), dir)
      return
    while (let entry = readdir(listing); not entry.isNil):
      let name = $cast[cstring](addr entry.d_name)
      if name != "." and name != ParDir: result.add name
    discard closedir(listing)
  do:
    if dirExists(dir): result = hostListDir(dir)
    elif mustExist: raiseOSError(OSErrorCode(noSuchEntry), dir)

iterator walkDir*(dir: string, relative = false, checkDir = false): tuple[kind: PathComponent, path: string] =
  ## The entries of one folder. A folder that cannot be read is an error only with `checkDir`.
  for name in namesIn(dir, checkDir):
    yield (kindOf(dir & DirSep & name), if relative: name else: dir / name)

iterator walkDirRec*(dir: string, yieldFilter = {pcFile}, followFilter = {pcDir}, relative = false,
                     checkDir = false): string =
  var pending = @[""]
  while pending.len > 0:
    let folder = pending.pop()
    for kind, name in walkDir(dir / folder, relative = true, checkDir = checkDir and folder.len == 0):
      let path = folder / name
      if kind in followFilter * {pcDir, pcLinkToDir}: pending.add path
      if kind in yieldFilter: yield (if relative: path else: dir / path)

proc findExe*(exe: string, followSymlinks = true, extensions: openArray[string] = ExeExts): string =
  ## Searches the folders of `PATH`, unless `exe` names a folder itself. Empty when there is no such file.
  if exe.len == 0: return
  for extension in extensions:
    if DirSep in exe and fileExists(exe.addFileExt(extension)): return exe.addFileExt(extension)
  for folder in getEnv("PATH").piecesOf(PathSep):
    for extension in extensions:
      var candidate = expandTilde(folder) / exe.addFileExt(extension)
      if fileExists(candidate):
        if followSymlinks and kindOf(candidate) == pcLinkToFile:
          withCLibraryOr((candidate = expandFilename(candidate)), (discard))
        return candidate

when hasCLibrary:
  type Matches {.importc: "glob_t", header: "<glob.h>".} = object
    gl_pathc: csize_t
    gl_pathv: cstringArray

  proc glob(pattern: cstring, flags: cint, onError: pointer, matches: ptr Matches): cint {.importc, header: "<glob.h>".}
  proc globfree(matches: ptr Matches) {.importc, header: "<glob.h>".}

  proc pathsMatching(pattern: string): seq[string] {.tags: [ReadDirEffect].} =
    var matches: Matches
    if glob(cstring(pattern), 0, nil, addr matches) == 0:
      result = cstringArrayToSeq(matches.gl_pathv, int(matches.gl_pathc))
    globfree(addr matches)

  iterator walkPattern*(pattern: string): string =
    ## The paths that match a shell's wildcards.
    for path in pathsMatching(pattern): yield path

  iterator walkFiles*(pattern: string): string =
    for path in pathsMatching(pattern):
      if fileExists(path): yield path

  iterator walkDirs*(pattern: string): string =
    for path in pathsMatching(pattern):
      if dirExists(path): yield path

  proc symlinkExists*(link: string): bool {.tags: [ReadDirEffect].} =
    ## True for a broken link too.
    link.hasFormat(linkFormat)

  proc getAppFilename*(): string =
    ## The absolute path of the running program.
    const ownLink = "/proc/self/exe"
    expandFilename(if symlinkExists(ownLink): ownLink else: findExe(paramStr(0)))

  proc getAppDir*(): string = splitPath(getAppFilename()).head
