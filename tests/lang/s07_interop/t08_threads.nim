discard """
description: '''
A thread runs a routine beside the main program.
'''
targets: "c"
labels: "nimskull"
knownIssue: "Threads are not implemented"
matrix: "--threads:on"
"""

var done = false
proc work() {.thread.} = done = true

var worker: Thread[void]
createThread(worker, work)
joinThread(worker)
doAssert done
