import { basename, dirname, extname, isAbsolute, join, relative, resolve } from "node:path";
import type { Host } from "../source/host.ts";
import { type ByteString, encodeUtf8 } from "../source/span.ts";
import type { Configuration } from "./configuration.ts";

export function isInside(folder: string, path: string): boolean {
  return path.startsWith(join(folder, "/"));
}

/** A folder and those above it, the root last. */
export function foldersUpFrom(folder: string): string[] {
  const parent = dirname(folder);
  return parent === folder ? [folder] : [folder, ...foldersUpFrom(parent)];
}

/** Finds modules, and spells their paths in messages. */
export class ModuleLocator {
  readonly searchPaths: readonly string[];
  private readonly host: Host;
  private readonly configuration: Configuration;
  private readonly projectDirectory: string;
  private readonly packageDirectories: readonly string[];
  private readonly libraryPaths: readonly string[];
  private readonly displayed = new Map<string, ByteString>();

  constructor(host: Host, configuration: Configuration, projectDirectory: string) {
    this.host = host;
    this.configuration = configuration;
    this.projectDirectory = projectDirectory;
    const packagePaths = configuration.usePackages ? configuration.packagePaths : [];
    this.packageDirectories = packagePaths.flatMap((folder) => newestPackages(host, folder));
    this.libraryPaths = [join(host.libraryDirectory, "std"), host.libraryDirectory];
    this.searchPaths = [...configuration.searchPaths, ...this.libraryPaths, ...this.packageDirectories];
  }

  find(name: string, importerPath: string): string | undefined {
    const file = extname(name) === "" ? `${name}.nim` : name;
    const firstIn = (folders: readonly string[], path: string): string | undefined =>
      folders.map((folder) => resolve(folder, path)).find((candidate) => this.host.pathKind(candidate) === "file");
    if (file.startsWith("std/")) return firstIn(this.libraryPaths, file.slice(4));
    if (file.startsWith("pkg/"))
      return firstIn([...this.configuration.searchPaths, ...this.packageDirectories], file.slice(4));
    const beside = firstIn([dirname(importerPath)], file);
    if (isAbsolute(file) || /^\.\.?\//.test(file)) return beside;
    // A module may be named like the one it wraps.
    if (beside !== undefined && beside !== importerPath) return beside;
    // The library is shared between compilations, so no project's paths may change what it imports.
    return (
      firstIn(isInside(this.host.libraryDirectory, importerPath) ? this.libraryPaths : this.searchPaths, file) ?? beside
    );
  }

  displayPath(path: string): ByteString {
    let text = this.displayed.get(path);
    if (text === undefined) {
      text = encodeUtf8(isAbsolute(path) ? this.spell(path) : path);
      this.displayed.set(path, text);
    }
    return text;
  }

  private spell(path: string): string {
    const { fileNames } = this.configuration;
    if (fileNames === "abs") return path;
    if (isInside(this.host.libraryDirectory, path)) {
      return fileNames === "canonical" ? relative(this.host.libraryDirectory, path) : basename(path);
    }
    if (fileNames === "canonical") {
      const isPackageRoot = (folder: string): boolean => this.host.listDirectory(folder, ".nimble").length > 0;
      const root =
        this.searchPaths.find((folder) => isInside(folder, path)) ?? foldersUpFrom(dirname(path)).find(isPackageRoot);
      return relative(root ?? this.projectDirectory, path);
    }
    const fromProject = relative(this.projectDirectory, path);
    return fromProject.startsWith("../../../") ? path : fromProject;
  }
}

/** Nimble names a package's folder `name-version`, and from version 0.14 on adds a checksum. */
function newestPackages(host: Host, folder: string): string[] {
  const newest = new Map<string, string>();
  const byVersion = (left: string, right: string): number => left.localeCompare(right, "en", { numeric: true });
  const entries = host.pathKind(folder) === "directory" ? host.listDirectory(folder) : [];
  // A `#head` checkout counts as newer than any release.
  const rank = (entry: string): string => entry.replace("-#", "-z");
  for (const entry of entries.toSorted((left, right) => byVersion(rank(left), rank(right)))) {
    if (host.pathKind(join(folder, entry)) === "directory")
      newest.set(entry.replace(/-[\d#].*/, ""), join(folder, entry));
  }
  return [...newest.values()];
}
