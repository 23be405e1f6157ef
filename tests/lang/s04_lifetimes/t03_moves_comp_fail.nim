discard """
description: '''
A type whose `=copy` is marked `error` can be moved, but not copied.
'''
errormsg: "is not available for type <Ticket>; requires a copy because it's not the last read of 'ticket'"
line: 26
labels: "nimskull"
"""

type Ticket = object
  seat: int

proc `=copy`(target: var Ticket, source: Ticket) {.error.}

proc redeem(ticket: sink Ticket) = discard

## Read what you need before giving the value away.

proc working() =
  let ticket = Ticket(seat: 4)
  echo ticket.seat
  redeem(ticket)

proc failing() =
  let ticket = Ticket(seat: 4)
  redeem(ticket)
  echo ticket.seat
