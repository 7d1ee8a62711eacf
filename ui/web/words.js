// Small pieces of English.

/** @param {string[]} names @param {number} most */
export function listed(names, most) {
  const shown = names.slice(0, most).join(", ");
  return names.length > most ? `${shown} and ${names.length - most} more` : shown;
}

/** @param {number} count */
export function withCommas(count) {
  return count.toLocaleString("en");
}

/** @param {number} count @param {string} noun */
export function counted(count, noun) {
  return count === 1 ? `1 ${noun}` : `${withCommas(count)} ${noun}s`;
}
