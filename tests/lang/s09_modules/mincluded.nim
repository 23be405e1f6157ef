## Not a module of its own: it uses a name of the file that includes it.

proc doubledBase(): int = base * 2
