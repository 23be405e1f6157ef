discard """
description: '''
A constructor sets only fields of the selected branch.
'''
targets: "c js vm"
errormsg: "are in conflict with this value"
line: 16
"""

type Reply = object
  case succeeded: bool
  of true: value: int
  of false: reason: string

let working = Reply(succeeded: false, reason: "busy")
let failing = Reply(succeeded: true, reason: "busy")
