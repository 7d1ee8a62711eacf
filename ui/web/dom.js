// Small helpers for building the page. Text only ever goes in as text, never as markup.

function el(tag, props = {}, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(props)) {
    if (name.includes("-") || name === "role") node.setAttribute(name, value);
    else node[name] = value;
  }
  node.append(...children.flat().filter((child) => child || child === 0));
  return node;
}

const div = (className, ...children) => el("div", { className }, ...children);
const button = (text, onclick, props = {}) => el("button", { type: "button", onclick, ...props }, text);

function listed(names, most = 12) {
  const rest = names.length - most;
  return names.slice(0, most).join(", ") + (rest > 0 ? ` and ${rest} more` : "");
}

// Each entry is [the sign's class, its meaning].
function legend(entries) {
  return entries.map(([sign, text]) => el("span", {}, el("i", { className: `df-sign df-${sign}` }), text));
}
