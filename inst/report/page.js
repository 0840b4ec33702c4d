/* global data, labels, viewOf, pathTo, groupScene, nodeScene, groupPanel, nodePanel, nodeButton, groupButton */
/* global byId, element, fill, linkButton, listOf, range, drawMap, drawTable */
/* exported go */
// Where the reader is, how they move, and the start.

// Each is {view, group, asNodes} or {view, node}.
const visited = [{ view: 0, group: 0 }];
let step = 0;
const scenes = new Map();
// A frame shares its history with the page around it, so there only the Back button goes back.
const ownsHistory = window.self === window.top;

function go(place) {
  visited.splice(step + 1, Infinity, { view: visited[step].view, ...place });
  step++;
  if (ownsHistory) history.pushState(step, "");
  show(true);
}

function goBack() {
  if (step === 0) return;
  if (ownsHistory) {
    history.back();
  } else {
    step--;
    show(true);
  }
}

function sceneAt(place) {
  const key = JSON.stringify([place.view, place.group, place.node, Boolean(place.asNodes)]);
  const view = viewOf(place.view);
  if (!scenes.has(key)) {
    scenes.set(key, "node" in place ? nodeScene(view, place.node) : groupScene(view, view.groups[place.group], place.asNodes));
  }
  return scenes.get(key);
}

function show(takeFocus) {
  const place = visited[step];
  const view = viewOf(place.view);
  const isNode = "node" in place;
  const scene = sceneAt(place);
  const hadMapFocus = byId("map").contains(document.activeElement);
  const path = pathTo(view, isNode ? view.leaf[place.node] : place.group);
  const above = isNode ? path : path.slice(0, -1);
  fill(
    byId("trail"), above.map((group) => [linkButton(group.title, () => go({ group: group.id })), " \u203a "]),
    element("strong", { "aria-current": "location" }, isNode ? labels[place.node] : view.groups[place.group].title)
  );
  drawMap(byId("map"), scene);
  fill(byId("caption"), scene.caption.filter(Boolean).join(" "));
  fill(byId("panel"), isNode ? nodePanel(view, place.node) : groupPanel(view.groups[place.group], place.asNodes));
  byId("panel").scrollTop = 0;
  byId("back").disabled = step === 0;
  byId("view").value = place.view;
  if (!takeFocus) return;
  ((hadMapFocus && byId("map").querySelector(".item")) || byId("panel")).focus({ preventScroll: true });
  const top = byId("trail").getBoundingClientRect().top;
  if (top < 0 || top > window.innerHeight / 2) byId("explorer").scrollIntoView();
}

const folded = (text) => text.normalize("NFD").replace(/[\u0300-\u036f]/g, "").toLowerCase().trim();
let searched = null;

// Whole names come first, then those that start with the text, then those that hold it.
function search() {
  const typed = byId("search").value;
  const text = folded(typed);
  searched = searched || [labels.map(folded), data.nodes.name.map(folded)];
  const rank = (name) => name === text ? 1 : name.startsWith(text) ? 2 : name.includes(text) ? 3 : 4;
  const ranked = [[], [], [], [], []];
  labels.forEach((label, node) => {
    ranked[label === typed ? 0 : Math.min(rank(searched[0][node]), rank(searched[1][node]))].push(node);
  });
  for (const group of viewOf(visited[step].view).groups) if (group.size > 0) ranked[rank(folded(group.title))].push(group);
  const hits = ranked.slice(0, 4).flat();
  const render = (hit) => typeof hit === "number" ? nodeButton(hit) : groupButton(hit);
  const nothing = data.omitted ? "Nothing on this page has that name. Some nodes were left out." : "Nothing has that name.";
  fill(byId("found"), text !== "" && (hits.length > 0 ? listOf(hits, render, 12) : nothing));
}

function nodeTable() {
  const view = viewOf(0);
  const own = view.belongs.map((rows, node) => rows.find((row) => row.community === view.main[node]));
  const nodes = range(labels.length);
  const columns = [
    { name: "node", values: data.nodes.name, nodes },
    data.nodes.label && { name: "label", values: labels },
    { name: "degree", values: data.nodes.degree },
    { name: data.noun[0].toLowerCase(), values: view.main, communities: view.main },
    { name: "probability", values: own.map((row) => row ? row.probability : null) },
    { name: `all ${data.noun[1]}`, values: view.belongs.map((rows) => rows.map((row) => row.community).join(";")) },
  ].filter(Boolean).concat(data.attributes.map((column) => ({ ...column, plain: true })));
  return { title: "Nodes", note: "Each node's main group, and the probability that it belongs there.", columns };
}

function showTable(table, tab) {
  const opener = ({ nodes, communities }) => (row) => {
    if (nodes) return nodes[row] !== null && (() => go({ node: nodes[row] }));
    return communities && (() => go({ view: 0, group: viewOf(0).community(communities[row]).id }));
  };
  for (const other of byId("tabs").children) other.setAttribute("aria-pressed", other === tab);
  drawTable(byId("table"), {
    title: String(table.title), note: String(table.note),
    columns: table.columns.map((column) => ({ ...column, name: String(column.name), opener: opener(column) })),
  });
}

function start() {
  const tables = data.tables.slice(0, 1).concat(nodeTable(), data.tables.slice(1));
  fill(byId("tabs"), tables.map((table) => element(
    "button", { type: "button", click: (event) => showTable(table, event.currentTarget) }, String(table.title)
  )));
  showTable(tables[0], byId("tabs").firstChild);
  byId("views").hidden = data.views.length === 1;
  fill(byId("view"), data.views.map((view, value) => element("option", { value }, view.name[0])));
  byId("view").addEventListener("change", (event) => {
    const place = visited[step];
    go({ view: Number(event.target.value), ...("node" in place ? { node: place.node } : { group: 0 }) });
    event.target.focus();
  });
  byId("search").addEventListener("input", search);
  byId("search").addEventListener("keydown", (event) => {
    const first = byId("found").querySelector("button");
    if (event.key === "Enter" && first) {
      event.preventDefault();
      first.click();
    }
  });
  byId("back").addEventListener("click", goBack);
  byId("explorer").addEventListener("keydown", (event) => {
    if (event.key === "Escape" && event.target !== byId("search")) goBack();
  });
  window.addEventListener("popstate", (event) => {
    step = Math.min(event.state || 0, visited.length - 1);
    show(true);
  });
  window.addEventListener("resize", () => drawMap(byId("map"), sceneAt(visited[step])));
  show(false);
}

start();
