discard """
description: '''
A routine may only touch a guarded location inside a `locks` section that names its guard.
'''
targets: "c js vm"
"""

type
  Lock = object
  Account = object
    balance {.guard: lock.}: int
    lock: Lock

var
  countLock: Lock
  count {.guard: countLock.}: int

## The top level is taken to run before anything else does.
count = 1

proc next(): int =
  {.locks: [countLock].}:
    inc count
    result = count

proc deposit(account: var Account): int =
  {.locks: [account.lock].}:
    account.balance += 5
    result = account.balance

var account: Account
doAssert next() == 2 and deposit(account) == 5
