/** What a back end can do. The middle end spells out whatever it cannot. */
export interface Capabilities {
  /**
   * With `counted` memory every reference and payload is freed by explicit code, addresses are numbers, and large
   * arguments are passed by address. `collected` memory is made of the host's objects, and only the hooks that users
   * wrote are called.
   */
  readonly memory: "counted" | "collected";
  /** With a `flag`, statements that raise carry their `cleanup`. With `native` ones that becomes a `try`. */
  readonly exceptions: "flag" | "native";
}

export const nativeCapabilities: Capabilities = { memory: "counted", exceptions: "flag" };
export const managedCapabilities: Capabilities = { memory: "collected", exceptions: "native" };
