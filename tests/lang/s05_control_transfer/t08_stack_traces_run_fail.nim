discard """
description: '''
A crash in a debug build names the active routines, each with its current line.
'''
targets: "c"
outputsub: '''t08_stack_traces_run_fail.nim(21) t08_stack_traces_run_fail
t08_stack_traces_run_fail.nim(17) contentOf
SIGSEGV: Illegal storage access. (Attempt to read from nil?)'''
exitcode: 1
labels: "nimskull"
"""

## Reading through `nil` is no exception, and cannot be handled. Test with `isNil` first.

proc contentOf(box: ref int): int =
  result = 1
  result += box[]

doAssert contentOf(new(int)) == 1

echo contentOf(nil)
