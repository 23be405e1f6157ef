discard """
description: '''
The caller cannot see a template's variable unless it is injected.
'''
targets: "c js vm"
errormsg: "undeclared identifier: 'hidden'"
line: 16
"""

template define() =
  let shared {.inject.} = 1
  let hidden = 2

define()
echo shared
echo hidden
