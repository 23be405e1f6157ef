discard """
description: '''
The lock of one object does not guard the field of another.
'''
targets: "c js vm"
errormsg: "unguarded access: target.balance"
"""

type
  Lock = object
  Account = object
    balance {.guard: lock.}: int
    lock: Lock

proc transfer(source, target: var Account) =
  {.locks: [source.lock].}:
    source.balance -= 1
    target.balance += 1
