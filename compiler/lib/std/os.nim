## Paths, the environment, the command line and the file system, by POSIX rules.
##
## Routines that change files or read their attributes need the c target.

import std/times
import std/private/hosting

type
  ReadEnvEffect* = object of ReadIOEffect
  WriteEnvEffect* = object of WriteIOEffect
  ReadDirEffect* = object of ReadIOEffect
  WriteDirEffect* = object of WriteIOEffect

include "private/os/errors"
include "private/os/paths"
include "private/os/shell"
include "private/os/process"
include "private/os/lookup"

when hasCLibrary:
  include "private/os/attributes"
  include "private/os/changes"
