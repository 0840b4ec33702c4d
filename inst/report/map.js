/* global svgElement, fill, layOut */
/* exported drawMap */

const darkColours = ["#0072B2", "#009E73", "#D55E00", "#4D4D4D"];

// scene.items: {radius, colour, mark, name, title, hollow, square, open}, the most important first.
// scene.links: {a, b, weight, width, dashed, arrow}. scene.largest: the most pixels in a radius.
function drawMap(holder, scene) {
  const width = holder.clientWidth || 600;
  const height = Math.min(Math.max(width, 320), 600);
  const discs = placeDiscs(scene, width, height);
  const items = scene.items.map((item, i) => drawItem(item, discs[i], i));
  const svg = svgElement(
    "svg", { viewBox: `0 0 ${width} ${height}`, role: "group", "aria-label": "Map. Arrow keys move, Enter opens." },
    drawLinks(scene.links, discs), items, drawNames(scene.items, discs, width)
  );
  svg.addEventListener("keydown", (event) => moveFocus(event, items));
  fill(holder, svg);
}

function placeDiscs(scene, width, height) {
  const radii = scene.items.map((item) => item.radius);
  scene.places = scene.places || layOut(radii, scene.links, scene.room);
  const axes = [[scene.places.x, width], [scene.places.y, height]].map(([at, pixels]) => {
    const low = Math.min(...radii.map((radius, i) => at[i] - radius));
    const high = Math.max(...radii.map((radius, i) => at[i] + radius));
    return { at, pixels, middle: (low + high) / 2, scale: (pixels - 56) / (high - low) };
  });
  const scale = Math.min(axes[0].scale, axes[1].scale);
  const size = Math.min(scale, scene.largest / Math.max(...radii));
  const place = (axis, i) => axis.pixels / 2 + (axis.at[i] - axis.middle) * Math.min(axis.scale, 1.4 * scale);
  return radii.map((radius, i) => ({ x: place(axes[0], i), y: place(axes[1], i), r: Math.max(radius * size, 2) }));
}

// Lines of one look share a path, so thousands cost little.
function drawLinks(links, discs) {
  const paths = new Map();
  for (const link of links) {
    const [a, b] = [discs[link.a], discs[link.b]];
    let path = `M${a.x.toFixed(1)} ${a.y.toFixed(1)}L${b.x.toFixed(1)} ${b.y.toFixed(1)}`;
    if (link.arrow && links.length <= 600) path += arrowhead(a, b);
    const look = link.dashed ? 0 : Math.round(2 * link.width) / 2;
    paths.set(look, (paths.get(look) || "") + path);
  }
  const opacity = Math.min(0.6, 2.5 / links.length ** 0.33);
  return [...paths].map(([width, d]) => svgElement("path", width > 0 ?
    { d, fill: "none", stroke: "#666", "stroke-width": width, "stroke-opacity": opacity } :
    { d, fill: "none", stroke: "#000", "stroke-width": 1.5, "stroke-dasharray": "6 4" }));
}

function arrowhead(from, to) {
  const angle = Math.atan2(from.y - to.y, from.x - to.x);
  const [x, y] = [to.x + to.r * Math.cos(angle), to.y + to.r * Math.sin(angle)];
  const barb = (turn) => `M${x} ${y}l${8 * Math.cos(angle + turn)} ${8 * Math.sin(angle + turn)}`;
  return barb(0.4) + barb(-0.4);
}

function drawItem(item, { x, y, r }, place) {
  const paint = {
    class: "shape", fill: item.hollow ? "#fff" : item.colour,
    stroke: item.hollow ? item.colour : "#fff", "stroke-width": item.hollow ? 2.5 : 1,
  };
  const mark = item.mark === null ? "" : String(item.mark);
  const size = Math.min(18, 1.3 * r, 3 * r / mark.length);
  const ink = !item.hollow && darkColours.includes(item.colour) ? "#fff" : "#000";
  return svgElement(
    "g", { class: "item", role: "button", tabindex: place === 0 ? 0 : -1, "aria-label": item.title, click: item.open },
    svgElement("title", {}, item.title),
    item.square ?
      svgElement("rect", { x: x - 0.9 * r, y: y - 0.9 * r, width: 1.8 * r, height: 1.8 * r, ...paint }) :
      svgElement("circle", { cx: x, cy: y, r, ...paint }),
    size >= 6 && svgElement("text", { x, y: y + 0.35 * size, "font-size": size, fill: ink }, mark)
  );
}

// Names go under their discs, for as long as they cover no other name and little of any disc.
function drawNames(items, discs, width) {
  const taken = [];
  return items.slice(0, 150).map((item, i) => {
    const letters = Array.from(item.name);
    const text = letters.length > 24 ? letters.slice(0, 22).join("") + "\u2026" : item.name;
    const half = 3.3 * text.length + 2;
    const x = Math.min(Math.max(discs[i].x, half), width - half);
    const y = discs[i].y + discs[i].r + 7;
    const hits = (other) => Math.abs(other.x - x) < half + other.half && Math.abs(other.y - y) < 12;
    const covers = (disc) => Math.abs(disc.x - x) < half + 0.6 * disc.r && Math.abs(disc.y - y) < 5 + 0.6 * disc.r;
    if (text === "" || taken.some(hits) || (i > 0 && discs.some(covers))) return null;
    taken.push({ x, y, half });
    return svgElement("text", { class: "name", x, y: y + 4, "aria-hidden": true }, text);
  });
}

// The map is one stop for the Tab key, however many discs it has.
function moveFocus(event, items) {
  const at = items.indexOf(event.target);
  const step = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 }[event.key];
  if (at < 0 || event.altKey) return;
  if (step) {
    const next = items[(at + step + items.length) % items.length];
    items[at].setAttribute("tabindex", -1);
    next.setAttribute("tabindex", 0);
    next.focus();
  } else if (event.key === "Enter" || event.key === " ") {
    items[at].dispatchEvent(new Event("click"));
  } else {
    return;
  }
  event.preventDefault();
}
