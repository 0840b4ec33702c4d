/* global byId, range */
/* exported data, labels, viewOf, membersOf, likelyLinks, commonGround, partsOf, pathTo */
// The report's data, indexed. R writes every value as an array, so a single one is at [0].

const data = JSON.parse(byId("data").textContent);
const labels = data.nodes.label || data.nodes.name;
const byDegree = range(labels.length).sort((a, b) => data.nodes.degree[b] - data.nodes.degree[a] || a - b);

// A table's columns as one object a row.
function rowsOf(columns, length) {
  const names = Object.keys(columns).filter((name) => columns[name]);
  return range(length).map((row) => {
    const object = {};
    for (const name of names) object[name] = columns[name][row];
    return object;
  });
}

const indexedViews = [];

// One map: the whole network, or one layer or slice of it. Group 0 holds all the others.
function viewOf(place) {
  if (indexedViews[place]) return indexedViews[place];
  const stored = data.views[place];
  const whole = { title: "Whole network", parent: null, community: null, support: null, about: "" };
  const groups = [whole].concat(rowsOf(stored.groups, stored.groups.title.length));
  groups.forEach((group, id) => Object.assign(group, { id, parts: [], ties: [], members: [], guests: [] }));
  for (const group of groups.slice(1)) if (group.size > 0) groups[group.parent].parts.push(group);
  for (const tie of rowsOf(stored.ties, stored.ties.from.length)) {
    groups[tie.from].ties.push({ other: groups[tie.to], edges: tie.edges });
    groups[tie.to].ties.push({ other: groups[tie.from], edges: tie.edges });
  }
  for (const node of byDegree) {
    for (let id = stored.leaf[node]; id !== null; id = groups[id].parent) groups[id].members.push(node);
  }
  const community = (number) => number === null ? null : groups[stored.first[0] + number];
  const belongs = labels.map(() => []);
  // A layer or a slice says only where each node mainly is.
  const cover = stored.cover ? rowsOf(stored.cover, stored.cover.node.length) :
    stored.main.flatMap((number, node) => number === null ? [] : { node, community: number, share: null, probability: null });
  for (const row of cover) {
    belongs[row.node].push(row);
    if (stored.main[row.node] !== row.community) community(row.community).guests.push(row.node);
  }
  const edgesAt = labels.map(() => []);
  const { from, to } = stored.edges;
  from.forEach((node, edge) => {
    edgesAt[node].push(edge);
    edgesAt[to[edge]].push(edge);
  });
  const neighbours = (node) => [...new Set(edgesAt[node].map((edge) => from[edge] + to[edge] - node))];
  indexedViews[place] = { ...stored, groups, community, belongs, edgesAt, neighbours };
  return indexedViews[place];
}

const membersOf = (group) => group.members.concat(group.guests);

// A group that has one part is that part, so the map goes on to where there is a choice.
function partsOf(group) {
  return group.parts.length === 1 ? partsOf(group.parts[0]) : group.parts.slice().sort((a, b) => b.size - a.size);
}

function pathTo(view, id) {
  const group = view.groups[id];
  if (group.parent === null) return [group];
  const isOnlyPart = view.groups[group.parent].parts.length === 1 && group.community === null;
  return pathTo(view, group.parent).concat(isOnlyPart ? [] : group);
}

// A link to a node that the page does not hold has only that node's name.
function likelyLinks(node) {
  const links = data.links;
  const found = [];
  let outside = 0;
  (links ? links.from : []).forEach((from, i) => {
    const name = links.to[i] === null ? links.outside[outside++] : null;
    if (from !== node) return;
    found.push({
      to: links.to[i], name, probability: links.probability[i], first: links.first[i],
      second: links.second[i], share: links.share[i],
    });
  });
  return found;
}

// The neighbours that two nodes share, the least connected first, since those say most. Nodes of
// two modes share none, so there it is the neighbours of `to` that share a partner with `from`.
function commonGround(view, from, to) {
  const near = new Set(view.neighbours(from));
  const isShared = data.nodes.second ?
    (node) => view.neighbours(node).some((partner) => near.has(partner)) :
    (node) => near.has(node);
  return view.neighbours(to).filter(isShared).sort((a, b) => data.nodes.degree[a] - data.nodes.degree[b]);
}
