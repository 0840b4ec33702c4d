/* global data, labels, membersOf, likelyLinks, commonGround, partsOf, go, isDirected */
/* global element, linkButton, listOf, countOf, formatNumber, percent */
/* exported groupPanel, nodePanel, nodeButton, groupButton */
// The text beside the map.

const nodeButton = (node) => linkButton(labels[node], () => go({ node }));

function groupButton(group) {
  const swatch = element("span", { class: "swatch", style: `background:${group.colour}` });
  return linkButton([swatch, group.title], () => go({ group: group.id }));
}

function section(title, items, render, most) {
  return items.length > 0 && [element("h4", {}, title), element("p", {}, listOf(items, render, most))];
}

function groupPanel(group, asNodes) {
  const parts = partsOf(group);
  const ties = group.ties.slice().sort((a, b) => b.edges - a.edges).slice(0, 5);
  return [
    element("h3", {}, group.title),
    group.id > 0 && element(
      "p", {}, `${countOf(group.size, "node")}, with ${countOf(group.within, "edge")} among them`,
      ` and ${formatNumber(group.between)} to other nodes.`,
      group.support !== null && ` Support ${group.support}.`
    ),
    group.about !== "" && element("p", {}, `Marked by (inside vs outside): ${group.about}`),
    parts.length > 0 && element("p", {}, linkButton(
      asNodes ? "Draw its groups" : "Draw its nodes", () => go({ group: group.id, asNodes: !asNodes })
    )),
    section("Common annotations", termsOf(group), (term) => term, 5),
    section(countOf(parts.length, "group"), parts, (part) => [groupButton(part), ` (${formatNumber(part.size)})`], 20),
    section("Most edges with", ties, (tie) => [groupButton(tie.other), ` (${formatNumber(tie.edges)})`], 5),
    section("Members, best connected first", group.members, nodeButton, parts.length > 0 ? 10 : 60),
    section("Members who are mainly elsewhere", membersOf(group).slice(group.members.length), nodeButton, 30),
  ];
}

function termsOf(group) {
  const table = data.tables.find(({ title }) => title[0] === "Annotations");
  if (!table) return [];
  const column = (wanted) => table.columns.find(({ name }) => name[0] === wanted).values;
  const [terms, overlap] = [column("term"), column("overlap")];
  const describe = (row) => `${terms[row]} (${countOf(overlap[row], "node")})`;
  return column("community").flatMap((number, row) => number === group.community ? describe(row) : []);
}

function nodePanel(view, node) {
  const facts = data.attributes.filter(({ values }) => values[node] !== null && values[node] !== "");
  const belongs = view.belongs[node].slice().sort((a, b) => b.share - a.share);
  const likely = likelyLinks(node);
  const name = data.nodes.name[node];
  return [
    element("h3", {}, labels[node]),
    element("p", {}, !labels[node].endsWith(name) && `${name}, `, countOf(data.nodes.degree[node], "edge"), " in all"),
    facts.map((fact) => element("p", { class: "note" }, `${fact.name}: ${fact.values[node]}`)),
    element("h4", {}, "Belongs to"),
    belongs.length === 0 ? element("p", {}, `No ${data.noun[0].toLowerCase()}.`) : element("ul", {}, belongs.map((row) => element(
      "li", {}, groupButton(view.community(row.community)), row.share !== null && `: ${percent(row.share)} of its edges`,
      row.probability !== null && `, probability ${row.probability}`
    ))),
    likely.length > 0 && [element("h4", {}, "Likely links"), element("ul", {}, likely.map((link) => linkItem(view, node, link)))],
    neighbourSections(view, node),
  ];
}

function linkItem(view, node, link) {
  const shared = link.to === null ? [] : commonGround(view, node, link.to);
  const [noun, plural] = [data.noun[0].toLowerCase(), data.noun[1]];
  let where = `${plural} ${link.first} and ${link.second} linking to each other`;
  if (link.first === link.second) where = `both being in ${noun} ${link.first}`;
  if (link.first === null) where = `chance, outside their ${plural}`;
  const ground = data.nodes.second ? "Linked to it, and like this node: " : "Shared neighbours: ";
  return element(
    "li", {}, link.to === null ? link.name : nodeButton(link.to), `, probability ${formatNumber(link.probability)}`,
    element(
      "div", { class: "note" }, link.share !== null && `${percent(link.share)} of it comes from ${where}. `,
      shared.length > 0 && [ground, listOf(shared, nodeButton, 5)]
    )
  );
}

function neighbourSections(view, node) {
  const { from, to, weight } = view.edges;
  const render = (edge) => [nodeButton(from[edge] + to[edge] - node), weight && ` (${formatNumber(weight[edge])})`];
  const edges = view.edgesAt[node];
  const title = (text) => text + (weight ? " (weight)" : "");
  if (!isDirected) return section(title("Neighbours"), edges, render, 40);
  return [
    section(title("Sends to"), edges.filter((edge) => from[edge] === node), render, 40),
    section(title("Receives from"), edges.filter((edge) => to[edge] === node), render, 40),
  ];
}
