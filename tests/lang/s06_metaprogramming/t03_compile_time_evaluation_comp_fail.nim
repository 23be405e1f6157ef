discard """
description: '''
A constant cannot depend on a variable of the running program.
'''
targets: "c js vm"
errormsg: "cannot evaluate at compile time: width"
line: 14
"""

const height = 2
var width = 3

const working = height * 2
const failing = width * 2
