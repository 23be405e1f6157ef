proc twice(x: int): int = x * 2
doAssert twice(21) == 42
echo "done"
