import { endianness } from "node:os";

const wordsOf = (text: string): string[] => text.split(" ");

/** Every condition that `disabled` accepts, besides booleans. */
export const platformNames: readonly string[] = [
  ...wordsOf("win windows linux osx macosx macos bsd freebsd openbsd netbsd dragonfly unix posix dos os2 morphos"),
  ...wordsOf("skyos solaris irix aix palmos qnx amiga atari netware ios haiku android vxworks genode js nimvm"),
  ...wordsOf("standalone nintendoswitch freertos zephyr nuttx crossos any"),
  ...wordsOf("i386 m68k alpha powerpc powerpc64 powerpc64el sparc sparc64 vm hppa ia64 amd64 mips mipsel mips64"),
  ...wordsOf("mips64el arm arm64 avr msp430 riscv32 riscv64 esp wasm32 e2k loongarch64 s390x"),
  ...wordsOf("littleendian bigendian cpu8 cpu16 cpu32 cpu64 8bit 16bit 32bit 64bit travis appveyor azure"),
];

const systemAliases: Readonly<Record<string, string>> = {
  win32: "win windows",
  darwin: "osx macosx",
  freebsd: "freebsd bsd",
  openbsd: "openbsd bsd",
  netbsd: "netbsd bsd",
  sunos: "solaris",
  android: "android linux",
};

const processorAliases: Readonly<Record<string, string>> = {
  x64: "amd64",
  ia32: "i386",
  ppc: "powerpc",
  ppc64: "powerpc64 powerpc64el",
  loong64: "loongarch64",
};

const serviceVariables = { travis: "TRAVIS", appveyor: "APPVEYOR", azure: "TF_BUILD" };

/** The `disabled` conditions that hold on this machine. */
export function currentPlatformNames(): Set<string> {
  const bits = /64|s390x/.test(process.arch) ? 64 : 32;
  return new Set([
    "true",
    ...wordsOf(systemAliases[process.platform] ?? process.platform),
    ...(process.platform === "win32" ? [] : ["unix", "posix"]),
    ...wordsOf(processorAliases[process.arch] ?? process.arch),
    `cpu${bits}`,
    `${bits}bit`,
    endianness() === "LE" ? "littleendian" : "bigendian",
    ...Object.entries(serviceVariables).flatMap(([name, variable]) => (process.env[variable] ? [name] : [])),
  ]);
}
