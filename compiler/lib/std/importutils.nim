## Access to what other modules keep private.

proc privateAccess*(t: typedesc) {.magic: "PrivateAccess".}
  ## Opens the private fields of `t` to the rest of the current scope.
