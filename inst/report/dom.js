/* exported byId, element, svgElement, fill, linkButton, formatNumber, countOf, percent, listOf, range */
// Text reaches the page only as text nodes, so no name is ever read as markup.

const byId = (id) => document.getElementById(id);

const range = (length) => Array.from({ length }, (_, i) => i);

function fill(parent, ...children) {
  parent.textContent = "";
  for (const child of children.flat(Infinity)) {
    if (child !== null && child !== undefined && child !== false) parent.append(child);
  }
  return parent;
}

function withAttributes(node, attributes) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") node.addEventListener(name, value);
    else node.setAttribute(name, value);
  }
  return node;
}

function element(tag, attributes, ...children) {
  return fill(withAttributes(document.createElement(tag), attributes), children);
}

function svgElement(tag, attributes, ...children) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  return fill(withAttributes(node, attributes), children);
}

function linkButton(text, click) {
  return element("button", { type: "button", class: "link", click }, text);
}

const numberFormat = new Intl.NumberFormat("en", { maximumSignificantDigits: 15 });

function formatNumber(value) {
  return value !== 0 && Math.abs(value) < 1e-4 ? value.toExponential() : numberFormat.format(value);
}

function countOf(count, noun, plural = noun + "s") {
  return `${formatNumber(count)} ${count === 1 ? noun : plural}`;
}

const percent = (share) => `${Math.round(100 * share)}%`;

// The first items between commas, and a button that shows more.
function listOf(items, render, most) {
  const shown = items.slice(0, most);
  const entry = (item, i) => [element("span", { class: "entry" }, render(item), i < shown.length - 1 && ","), " "];
  const list = element("span", {}, shown.map(entry));
  if (items.length > most) {
    list.append("and ", linkButton(`${formatNumber(items.length - most)} more`, () => {
      const longer = listOf(items, render, most + 200);
      list.replaceWith(longer);
      const buttons = longer.querySelectorAll("button");
      buttons[Math.min(most, buttons.length - 1)].focus();
    }));
  }
  return list;
}
