discard """
description: '''
`std/base64`, `std/md5` and `std/sha1`.
'''
targets: "c js vm"
"""

import std/[base64, strutils]

proc main() =
  doAssert [encode("f"), encode("fo"), encode("foo"), encode([255'u8, 254], safe = true)] == ["Zg==", "Zm8=", "Zm9v", "__4="]
  doAssert encodeMime("foobar", 4, "\n") == "Zm9v\nYmFy"
  doAssert decode("Zm9vYg==\n") == "foob" and decode("__4=") == "\xFF\xFE"
  doAssertRaises(ValueError): discard decode("Zm9v!m9v")
  doAssert initDecodeTable()[ord('B')] == '\1'

static: main()
main()

# Nim 1.6 has neither on js.
when not defined(js) or defined(isNimSkull):
  import std/[md5, sha1]

  var
    context: MD5Context
    digest: MD5Digest
  md5Init(context)
  md5Update(context, "abX", 2)
  md5Update(context, "c", 1)
  md5Final(context, digest)
  doAssert digest == toMD5("abc") and $digest == "900150983cd24fb0d6963f7d28e17f72"

  doAssert getMD5("") == "d41d8cd98f00b204e9800998ecf8427e"
  doAssert getMD5("1234567890".repeat(8)) == "57edf4a22be3c955ac49da2e2107b67a"

  const expected = "84983E441C3BD26EBAAE4AA1F95129E5E54670F1"
  var state = newSha1State()
  state.update "abcdbcdecdefdefgefghfghighijhijkijkl"
  state.update "jklmklmnlmnomnopnopq"
  doAssert SecureHash(state.finalize()) == parseSecureHash(expected.toLowerAscii)
  doAssert $secureHash("abc") == "A9993E364706816ABA3E25717850C26C9CD0D89D"
  doAssert isValidSha1Hash(expected) and not isValidSha1Hash("abc")
  when not defined(js):
    doAssert secureHashFile(currentSourcePath()) == secureHash(readFile(currentSourcePath()))
