// Small pieces of English.

/** @param {number} amount @param {string} noun */
export function counted(amount, noun) {
  return `${amount} ${noun}${amount === 1 ? "" : "s"}`;
}

/** With a true minus sign. @param {number} amount */
export function signed(amount) {
  return String(amount).replace("-", "−");
}

/** @param {string[]} names @param {Iterable<number>} students */
export function asSet(names, students) {
  const inOrder = [...students].sort((a, b) => a - b);
  return `{${inOrder.map((student) => names[student]).join(", ")}}`;
}
