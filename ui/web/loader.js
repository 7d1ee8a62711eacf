// Loads modules that arrive as text, so that neither the page nor an exported lesson needs a file server.
// An import map would be simpler, but not every browser takes one after the page's own modules have loaded.

/**
 * Each module becomes a blob, and the exact words `from "<specifier>"` are pointed at the blob of that specifier.
 * So modules must not import each other in a circle, which the linter checks.
 * @param {Record<string, string>} sources by the specifier that imports them
 * @param {string} entry
 */
export function load(sources, entry) {
  /** @type {Map<string, string>} */
  const addresses = new Map();

  /** @param {string} specifier @returns {string} */
  function addressOf(specifier) {
    const address = addresses.get(specifier) ?? publish(sources[specifier]);
    addresses.set(specifier, address);
    return address;
  }

  /** @param {string} source */
  function publish(source) {
    let linked = source;
    for (const specifier of Object.keys(sources)) {
      linked = linked.replaceAll(`from "${specifier}";`, () => `from "${addressOf(specifier)}";`);
    }
    return URL.createObjectURL(new Blob([linked], { type: "text/javascript" }));
  }

  return import(addressOf(entry));
}
