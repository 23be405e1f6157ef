## The module that every other one imports.
##
## Its types and constants are checked at each start, a routine's header when its name is first looked up, and its body
## on first use. So nothing here may need the VM, and no top-level statement may run. One checked copy serves run time
## and compile time alike.

include "system/basic_types"
include "system/language"
include "system/arithmetic"
include "system/comparisons"
include "system/ordinals"
include "system/exception_types"
include "system/primitives"
include "system/lifetimes"
include "system/sets"
include "system/strings"
include "system/sequences"
include "system/slices"
include "system/fatal"
include "system/assertions"
include "system/iterators"
include "system/dollars"
include "system/reprs"
include "system/exceptions"
include "system/checks"
include "system/program"
include "system/atomics"
include "system/compile_time"

when not defined(js):
  include "system/memory"

include "system/file_basics"

when hasRawMemory:
  include "system/c_files"
  include "system/wide_strings"
else:
  include "system/stream_files"

include "system/file_output"

when defined(nimscript):
  include "system/nimscript"
