interface Window {
  /** Set by `starter` in ui/browser/web_code.py. */
  dormfairModules?: Promise<unknown>;
  /** Set by mount.js once it has loaded, for component.js. */
  dormfair?: Pick<typeof import("./mount.js"), "attach" | "detach">;
}
