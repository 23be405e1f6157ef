## Reads lines from standard input, without line editing. It needs the c target.

import std/private/hosting

when not hasCLibrary: {.error: "std/rdstdin needs the c target".}

proc isatty(handle: cint): cint {.importc, header: "<unistd.h>".}

proc readLineFromStdin*(prompt: string, line: var string): bool {.tags: [ReadIOEffect, WriteIOEffect].} =
  ## False at the end of the input. Only a terminal is prompted.
  if isatty(0) != 0:
    stdout.write prompt
    stdout.flushFile()
  stdin.readLine(line)

proc readLineFromStdin*(prompt: string): string {.tags: [ReadIOEffect, WriteIOEffect].} =
  if not readLineFromStdin(prompt, result): raise newException(IOError, "EOF reached")
