# Paths as text. Nothing here looks at the file system.

const
  CurDir* = '.'
  ParDir* = ".."
  DirSep* = '/'
  AltSep* = '/'
  PathSep* = ':'
  ExtSep* = '.'
  ExeExt* = ""
  ExeExts* = [""]
  ScriptExt* = ""
  DynlibFormat* = when defined(macosx): "lib$1.dylib" else: "lib$1.so"
  FileSystemCaseSensitive* = not defined(macosx)
  doslikeFileSystem* = false
  invalidFilenameChars* = {'/', '\\', ':', '*', '?', '"', '<', '>', '|', '^', '\0'}
  invalidFilenames* = [
    "CON", "PRN", "AUX", "NUL", "COM0", "COM1", "COM2", "COM3", "COM4", "COM5", "COM6", "COM7", "COM8", "COM9",
    "LPT0", "LPT1", "LPT2", "LPT3", "LPT4", "LPT5", "LPT6", "LPT7", "LPT8", "LPT9"]

iterator piecesOf(text: string, separator: char): string =
  ## Leaves out the empty ones.
  var start = 0
  for index in 0 .. text.len:
    if index == text.len or text[index] == separator:
      if index > start: yield text.substr(start, index - 1)
      start = index + 1

func lastSeparator(path: string): int =
  result = path.high
  while result >= 0 and path[result] != DirSep: dec result

func endsInSeparator(path: string): bool = path.len > 0 and path[^1] == DirSep

func upperAscii(text: string): string =
  for letter in text: result.add(if letter in 'a' .. 'z': chr(ord(letter) - 32) else: letter)

func isAbsolute*(path: string): bool = path.len > 0 and path[0] == DirSep

func components(path: string): seq[string] =
  ## Without `.`, and with each `..` cancelled against the name before it.
  for piece in path.piecesOf(DirSep):
    if piece == ParDir and result.len > 0 and result[^1] != ParDir: discard result.pop()
    elif piece != ".": result.add piece

func joined(parts: openArray[string], separator: char): string =
  for index, part in parts:
    if index > 0: result.add separator
    result.add part

func normalizedPath*(path: string): string =
  ## The shortest spelling, found without following links.
  result = joined(components(path), DirSep)
  if path.isAbsolute: result = DirSep & result
  elif result.len == 0 and path.len > 0: result = "."

func normalizePath*(path: var string) = path = normalizedPath(path)

func normalizePathEnd*(path: var string, trailingSep = false) =
  ## Leaves exactly one separator at the end, or none. The root stays as it is.
  if path.len == 0: return
  var length = path.len
  while length > 0 and (path[length - 1] == DirSep or
      (length > 1 and path[length - 1] == CurDir and path[length - 2] == DirSep)):
    dec length
  path.setLen length
  if trailingSep or length == 0: path.add DirSep

func normalizePathEnd*(path: string, trailingSep = false): string =
  result = path
  normalizePathEnd(result, trailingSep)

func normalizeExe*(file: var string) =
  ## Puts `./` before a bare name, so that a shell does not search for it.
  if file notin ["", ".", ParDir] and DirSep notin file: file = "./" & file

func joinPath*(head, tail: string): string =
  ## The result is normalised, but keeps a final separator, and a `head` of `.`.
  let whole = if head.len == 0 or tail.len == 0: head & tail else: head & DirSep & tail
  result = normalizedPath(whole)
  if result != "." and normalizedPath(head) == ".": result = "./" & result
  if whole.endsInSeparator and not result.endsInSeparator: result.add DirSep

func joinPath*(parts: varargs[string]): string =
  for part in parts: result = joinPath(result, part)

func `/`*(head, tail: string): string = joinPath(head, tail)

func splitPath*(path: string): tuple[head, tail: string] =
  ## Splits at the last separator.
  let separator = lastSeparator(path)
  (path.substr(0, if separator == 0: 0 else: separator - 1), path.substr(separator + 1))

func searchExtPos*(path: string): int =
  ## Where the dot of the extension is, or -1. A name's leading dot starts no extension.
  for index in countdown(path.high, lastSeparator(path) + 2):
    if path[index] == ExtSep: return index
  -1

func splitFile*(path: string): tuple[dir, name, ext: string] =
  ## `ext` includes its dot.
  (result.dir, result.name) = splitPath(path)
  for index in countdown(result.name.high - 1, 1):
    if result.name[index] == ExtSep and result.name[index + 1] != ExtSep:
      result.ext = result.name.substr(index)
      result.name.setLen index
      break

func extractFilename*(path: string): string = splitPath(path).tail

func lastPathPart*(path: string): string =
  ## Like `extractFilename`, but overlooks separators at the end.
  extractFilename(normalizePathEnd(path))

func dotted(ext: string): string =
  if ext.len == 0 or ext[0] == ExtSep: ext else: ExtSep & ext

func changeFileExt*(filename, ext: string): string =
  let dot = searchExtPos(filename)
  (if dot < 0: filename else: filename.substr(0, dot - 1)) & dotted(ext)

func addFileExt*(filename, ext: string): string =
  ## Only where there is no extension yet.
  if searchExtPos(filename) < 0: filename & dotted(ext) else: filename

func parentDir*(path: string): string =
  ## Empty when the path names no parent.
  let normal = normalizedPath(path)
  if normal in ["", "/", ".", ParDir]: ""
  elif DirSep notin normal: "."
  else: splitPath(normal).head

func tailDir*(path: string): string =
  ## What follows the first run of separators.
  var start = path.find(DirSep)
  if start < 0: return ""
  while start < path.len and path[start] == DirSep: inc start
  path.substr(start)

func parentEnd(path: string): int =
  ## The last separator, not counting one at the very end.
  lastSeparator(if path.endsInSeparator: path.substr(0, path.high - 1) else: path)

func isRootDir*(path: string): bool = parentEnd(path) < 0

func `/../`*(head, tail: string): string =
  ## `tail` beside `head`, or inside it when it has no parent.
  let stop = parentEnd(head)
  (if stop < 0: head else: head.substr(0, stop - 1)) / tail

iterator parentDirs*(path: string, fromRoot = false, inclusive = true): string =
  if fromRoot:
    for index in 0 ..< path.high:
      if path[index] == DirSep and (index == 0 or path[index - 1] != DirSep): yield path.substr(0, index)
    if inclusive: yield path
  else:
    if inclusive: yield path
    var current = path
    while not current.isRootDir:
      current = current.parentDir
      yield current

func cmpPaths*(pathA, pathB: string): int =
  ## Compares the normalised paths, and heeds case only where the file system does.
  when FileSystemCaseSensitive: cmp(normalizedPath(pathA), normalizedPath(pathB))
  else: cmp(upperAscii(normalizedPath(pathA)), upperAscii(normalizedPath(pathB)))

func unixToNativePath*(path: string, drive = ""): string = path

func isHidden*(path: string): bool =
  let name = lastPathPart(path)
  name.len > 1 and name[0] == '.' and name != ParDir

func isValidFilename*(filename: string, maxLen = 259.Positive): bool =
  ## Whether the name would do on Windows too.
  let (_, name, ext) = splitFile(filename)
  if name.len == 0 or name.len + ext.len > maxLen or name[0] == ' ' or name[^1] in {' ', '.'}: return false
  for letter in name:
    if letter in invalidFilenameChars: return false
  upperAscii(name) notin invalidFilenames
