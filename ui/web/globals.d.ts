interface Window {
  /** Set by mount.js once it has loaded, for component.js. */
  dormfair?: Pick<typeof import("./mount.js"), "attach" | "detach">;
}
