## Reading and building Nim's syntax trees at compile time.
##
## A routine with the magic `VmIntrinsic` is implemented by the VM, which finds it by its name.

include "private/macros/kinds"
include "private/macros/nodes"
include "private/macros/symbols"
include "private/macros/builders"
include "private/macros/literals"
include "private/macros/parts"
include "private/macros/printing"
include "private/macros/quoting"
include "private/macros/custom_pragmas"

export varargsLen
