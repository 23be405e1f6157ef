# Sizes, times and permissions.

type
  FilePermission* = enum
    fpUserExec, fpUserWrite, fpUserRead, fpGroupExec, fpGroupWrite, fpGroupRead,
    fpOthersExec, fpOthersWrite, fpOthersRead
  DeviceId* = uint64
  FileId* = uint64
  FileInfo* = object
    id*: tuple[device: DeviceId, file: FileId]
    kind*: PathComponent
    size*: BiggestInt
    permissions*: set[FilePermission]
    linkCount*: BiggestInt
    lastAccessTime*, lastWriteTime*, creationTime*: Time
    blockSize*: int

proc fstat(handle: cint, status: ptr Status): cint {.importc, header: "<sys/stat.h>".}
proc chmod(path: cstring, mode: cuint): cint {.importc, header: "<sys/stat.h>".}
proc utimensat(folder: cint, path: cstring, times: ptr Timespec, flags: cint): cint {.importc, header: "<sys/stat.h>".}
proc readlink(path, buffer: cstring, size: csize_t): int {.importc, header: "<unistd.h>".}
var currentFolderHandle {.importc: "AT_FDCWD", header: "<fcntl.h>".}: cint

func modeBit(permission: FilePermission): cuint =
  ## A mode has the user's three bits highest.
  cuint(1) shl (6 - ord(permission) div 3 * 3 + ord(permission) mod 3)

func asTime(moment: Timespec): Time = initTime(moment.tv_sec, moment.tv_nsec)

func describe(status: Status): FileInfo =
  result = FileInfo(
    id: (status.st_dev, status.st_ino), size: status.st_size, linkCount: status.st_nlink,
    kind: if (status.st_mode and formatMask) == folderFormat: pcDir else: pcFile,
    lastAccessTime: status.accessTime.asTime, lastWriteTime: status.writeTime.asTime,
    creationTime: status.changeTime.asTime, blockSize: int(status.st_blksize))
  for permission in FilePermission:
    if (status.st_mode and modeBit(permission)) != 0: result.permissions.incl permission

proc getFileInfo*(handle: FileHandle): FileInfo =
  var status: Status
  check(fstat(handle, addr status), $handle)
  describe(status)

proc getFileInfo*(file: File): FileInfo =
  if file.isNil: raise newException(IOError, "File is nil")
  getFileInfo(getFileHandle(file))

proc getFileInfo*(path: string, followSymlink = true): FileInfo =
  var status: Status
  check(if followSymlink: stat(cstring(path), addr status) else: lstat(cstring(path), addr status), path)
  result = describe(status)
  if not followSymlink: result.kind = kindOf(path)

proc getFileSize*(file: string): BiggestInt = getFileInfo(file).size
proc getLastAccessTime*(file: string): Time = getFileInfo(file).lastAccessTime
proc getLastModificationTime*(file: string): Time = getFileInfo(file).lastWriteTime

proc getCreationTime*(file: string): Time =
  ## POSIX keeps only the time of the last change of attributes.
  getFileInfo(file).creationTime

proc setLastModificationTime*(file: string, t: Time) =
  let moment = Timespec(tv_sec: CTime(t.toUnix), tv_nsec: clong(t.nanosecond))
  var accessAndWrite = [moment, moment]
  check(utimensat(currentFolderHandle, cstring(file), addr accessAndWrite[0], 0), file)

proc fileNewer*(a, b: string): bool = getLastModificationTime(a) > getLastModificationTime(b)

proc sameFile*(path1, path2: string): bool =
  ## Whether both paths lead to one file.
  getFileInfo(path1).id == getFileInfo(path2).id

proc sameFileContent*(path1, path2: string): bool =
  fileExists(path1) and fileExists(path2) and readFile(path1) == readFile(path2)

proc getFilePermissions*(filename: string): set[FilePermission] = getFileInfo(filename).permissions

proc setFilePermissions*(filename: string, permissions: set[FilePermission], followSymlinks = true) =
  if not followSymlinks and symlinkExists(filename): return
  var mode: cuint
  for permission in permissions: mode = mode or modeBit(permission)
  check(chmod(cstring(filename), mode), filename)

proc inclFilePermissions*(filename: string, permissions: set[FilePermission]) =
  setFilePermissions(filename, getFilePermissions(filename) + permissions)

proc exclFilePermissions*(filename: string, permissions: set[FilePermission]) =
  setFilePermissions(filename, getFilePermissions(filename) - permissions)

proc expandSymlink*(symlinkPath: string): string =
  ## What the link holds, which may be a relative path.
  const longestPath = 4096
  result = newString(longestPath)
  let length = readlink(cstring(symlinkPath), cstring(result), longestPath)
  if length < 0: raiseOSError(osLastError(), symlinkPath)
  result.setLen length
