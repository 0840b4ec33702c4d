/* global data, labels, membersOf, likelyLinks, partsOf, go, countOf, formatNumber */
/* exported groupScene, nodeScene */
// What the map shows at each place: groups, the nodes of one group, or one node's surroundings.

const mostGroups = 800;
const mostNodes = 300;
const mostNeighbours = 80;
const isDirected = data.kind[0] === "directed";

function groupScene(view, group, asNodes) {
  const parts = partsOf(group);
  return parts.length > 0 && !asNodes ? partsScene(parts) : membersScene(view, group);
}

function partsScene(parts) {
  const shown = parts.slice(0, mostGroups);
  const place = new Map(shown.map((group, i) => [group, i]));
  const links = shown.flatMap((group, a) => group.ties
    .filter((tie) => place.get(tie.other) > a)
    .map((tie) => ({ a, b: place.get(tie.other), weight: tie.edges })));
  const strongest = Math.max(...links.map((link) => link.weight));
  for (const link of links) link.width = 0.5 + (shown.length > 40 ? 3 : 8) * Math.sqrt(link.weight / strongest);
  const items = shown.map((group) => ({
    radius: Math.max(Math.sqrt(group.size / shown[0].size), 0.12), colour: group.colour, mark: group.mark,
    name: groupName(group, shown.length <= 40), title: `${group.title}, ${countOf(group.size, "node")}`,
    open: () => go({ group: group.id }),
  }));
  const caption = [
    "A disc is a group, and its area follows its nodes.",
    "Lines join each to the five groups that it has most edges with, and are wider for more.",
    "Colours can repeat; numbers do not. Choose a disc to look inside.",
    shown.length < parts.length && `These are the ${shown.length} largest of ${formatNumber(parts.length)}; the list has all.`,
  ];
  return { items, links, caption, room: 3.5, largest: 80 };
}

// Its own name if it has one, else on a roomy map its best connected member's.
function groupName(group, isRoomy) {
  const named = group.title.indexOf(": ");
  if (named >= 0 || group.mark === null) return group.title.slice(named >= 0 ? named + 2 : 0);
  const members = membersOf(group);
  if (!isRoomy || members.length === 0) return "";
  return labels[members[0]] + (group.size > 1 ? ` +${formatNumber(group.size - 1)}` : "");
}

function membersScene(view, group) {
  const members = membersOf(group);
  const nodes = members.slice().sort((a, b) => data.nodes.degree[b] - data.nodes.degree[a]).slice(0, mostNodes);
  const scene = nodesScene(view, nodes);
  const guests = new Set(group.guests);
  nodes.forEach((node, i) => {
    scene.items[i].hollow = guests.has(node);
    if (view.main[node] === group.community) scene.items[i].mark = null;
  });
  scene.caption.push(
    guests.size > 0 && "Hollow ones belong here too, but mainly elsewhere.",
    nodes.length < Math.max(members.length, group.size || 0) && `These are the ${nodes.length} best connected.`,
    "Choose a node to see its surroundings."
  );
  return scene;
}

function nodeScene(view, node) {
  const neighbours = view.neighbours(node).sort((a, b) => data.nodes.degree[b] - data.nodes.degree[a]);
  const likely = likelyLinks(node).map((link) => link.to).filter((to) => to !== null);
  const nodes = [...new Set([node].concat(likely, neighbours.slice(0, mostNeighbours)))];
  const scene = nodesScene(view, nodes);
  for (const link of scene.links) if (link.a === 0 || link.b === 0) Object.assign(link, { weight: 4, width: 2.5 });
  for (const to of likely) scene.links.push({ a: 0, b: nodes.indexOf(to), weight: 1, dashed: true, arrow: isDirected });
  scene.items[0].radius = 1.3 * Math.max(...scene.items.map((item) => item.radius));
  scene.caption = [
    `The largest is ${labels[node]}, whose edges are bold.`, likely.length > 0 && "Dashed lines are its likely links.",
    neighbours.length > mostNeighbours && `Its ${mostNeighbours} best connected neighbours are drawn.`,
  ].concat(scene.caption);
  return scene;
}

function nodesScene(view, nodes) {
  const place = new Map(nodes.map((node, i) => [node, i]));
  const { from, to } = view.edges;
  const links = nodes.flatMap((node, a) => view.edgesAt[node]
    .filter((edge) => from[edge] === node && place.has(to[edge]))
    .map((edge) => ({ a, b: place.get(to[edge]), weight: 1, width: 1, arrow: isDirected })));
  const isMixed = nodes.some((node) => view.main[node] !== view.main[nodes[0]]);
  const items = nodes.map((node) => {
    const community = view.community(view.main[node]);
    return {
      radius: (data.nodes.degree[node] + 1) ** 0.25, colour: community ? community.colour : "#DDDDDD",
      mark: isMixed ? view.main[node] : null, name: labels[node],
      title: `${labels[node]}, ${community ? community.title : `in no ${data.noun[0].toLowerCase()}`}`,
      square: data.nodes.second && data.nodes.second[node], open: () => go({ node }),
    };
  });
  const caption = [
    "Better connected nodes are larger, and solid lines are edges.",
    isMixed && `A number is the node's main ${data.noun[0].toLowerCase()}.`,
    data.nodes.second && "Discs are nodes of the first kind, and squares of the second.",
  ];
  return { items, links, caption, room: 8, largest: 18 };
}
