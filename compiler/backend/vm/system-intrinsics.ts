import { basename, resolve } from "node:path";
import type { Host } from "../../source/host.ts";
import { bytesToText, decodeUtf8, encodeUtf8, textToBytes } from "../../source/span.ts";
import { fromBigInt, type Integer } from "../managed/integers.ts";
import { type Address, type Bytes, bytesOf } from "../managed/sequences.ts";
import { importedFunctions } from "./imported-functions.ts";
import type { IntrinsicCall, Intrinsics } from "./intrinsic.ts";
import type { CallSite, Machine } from "./machine.ts";
import { Fault, type Value } from "./values.ts";

export class ProgramExit extends Error {
  readonly status: number;

  constructor(status: number) {
    super("exit");
    this.status = status;
  }
}

export function hostBytes(text: string): Bytes {
  return bytesOf(encodeUtf8(text));
}

/** What both compile-time code and a program on the vm target can ask of the machine and its host. */
export function systemIntrinsics<Entity>(machine: Machine<Entity>, host: Host, args: readonly string[]): Intrinsics {
  const pathAt = (call: IntrinsicCall, index: number): string =>
    resolve(host.workingDirectory, decodeUtf8(call.text(index)));
  // The host is asked only for what the program uses, since a cached compilation depends on all that was asked.
  const changedVariables = new Map<string, string | undefined>();
  const variable = (name: string): string | undefined => {
    if (changedVariables.has(name)) return changedVariables.get(name);
    return Object.hasOwn(host.environment, name) ? host.environment[name] : undefined;
  };
  let started: number | undefined;
  const addresses = new Map<Value, number>();
  // `frameCount` takes the snapshot that the other three read.
  let frames: CallSite[] = [];
  return {
    unsupported: (call) => {
      throw new Fault("VmUnsupported", call.text(0));
    },
    callImported: (call) => {
      const implementation = importedFunctions.get(call.text(0));
      if (implementation !== undefined) return implementation(call.number(2), call.number(3));
      throw new Fault("VmCannotImportc", `cannot 'importc' variable/proc at compile time: ${call.text(1)}`);
    },
    /** Numbers that are distinct and steady, which is enough for hashing and printing. */
    addressNumber: ({ operands: [pointer = null] }) => {
      if (pointer === null || typeof pointer !== "object") return pointer ?? 0;
      const { $base = pointer, $key = 0 } = pointer as Partial<Address<Value>>;
      if (!addresses.has($base)) addresses.set($base, (addresses.size + 1) * 2 ** 20);
      return (addresses.get($base) ?? 0) + $key;
    },
    writeStream: (call) => {
      host.print(call.number(0) === 2 ? "stderr" : "stdout", Uint8Array.from(call.operands[1] as Bytes));
      return undefined;
    },
    exitProgram: (call) => {
      throw new ProgramExit(call.number(0));
    },
    frameCount: () => {
      frames = machine.callSites().filter(({ traced }) => traced);
      return frames.length;
    },
    frameRoutine: (call) => bytesOf(frames[call.number(0)]?.routine ?? ""),
    frameFile: (call) => hostBytes(basename(frames[call.number(0)]?.span.file.path ?? "")),
    frameLine: (call) => frames[call.number(0)]?.span.line ?? 0,

    hostFoldedProduct: ({ operands: [left, right] }) => {
      const product = BigInt(left as Integer) * BigInt(right as Integer);
      return fromBigInt((product >> 64n) ^ BigInt.asUintN(64, product));
    },
    hostReadFile: (call) => {
      const content = host.readFile(pathAt(call, 0));
      if (content !== undefined) call.store(1, bytesOf(bytesToText(content)));
      return content !== undefined;
    },
    hostWriteFile: (call) => {
      const path = pathAt(call, 0);
      if (host.pathKind(resolve(path, "..")) !== "directory" || host.pathKind(path) === "directory") return false;
      host.writeFile(path, textToBytes(call.text(1)));
      return true;
    },
    hostFileExists: (call) => host.pathKind(pathAt(call, 0)) === "file",
    hostDirExists: (call) => host.pathKind(pathAt(call, 0)) === "directory",
    hostListDir: (call) => host.listDirectory(pathAt(call, 0)).map(hostBytes),
    hostCurrentDir: () => hostBytes(host.workingDirectory),
    hostArguments: () => args.map(hostBytes),
    hostExistsEnv: (call) => variable(decodeUtf8(call.text(0))) !== undefined,
    hostGetEnv: (call) => hostBytes(variable(decodeUtf8(call.text(0))) ?? ""),
    hostPutEnv: (call) => void changedVariables.set(decodeUtf8(call.text(0)), decodeUtf8(call.text(1))),
    hostDelEnv: (call) => void changedVariables.set(decodeUtf8(call.text(0)), undefined),
    hostEnvKeys: () =>
      [...new Set([...Object.keys(host.environment), ...changedVariables.keys()])]
        .filter((name) => variable(name) !== undefined)
        .map(hostBytes),
    hostMinutesWest: (call) => host.minutesWest(call.number(0)),
    hostEpochTime: () => host.now() / 1000,
    hostCpuTime: () => {
      started ??= host.now();
      return (host.now() - started) / 1000;
    },
  };
}
