## Loads and stores that the C compiler must neither drop nor merge. On other targets they are plain ones.

import std/private/hosting

proc volatileLoad*[T](src: ptr T): T {.inline.} =
  withCLibraryOr:
    {.emit: [result, " = *(", T, " volatile*)", src, ";"].}
  do:
    result = src[]

proc volatileStore*[T](dest: ptr T, val: T) {.inline.} =
  withCLibraryOr:
    let source = unsafeAddr val
    {.emit: ["*(", T, " volatile*)", dest, " = *", source, ";"].}
  do:
    dest[] = val
