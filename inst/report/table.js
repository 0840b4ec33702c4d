/* global element, fill, linkButton, formatNumber, range */
/* exported drawTable */

const pageRows = 20;
const collator = new Intl.Collator("en", { numeric: true });

// table: {title, note, columns}. A column has a name, values, and perhaps what each row opens.
function drawTable(holder, table) {
  const columns = table.columns;
  const rows = range(columns[0].values.length);
  const isNumeric = columns.map((column) => column.values.some((value) => typeof value === "number"));
  const body = element("tbody", {});
  const position = element("span", { role: "status" });
  let first = 0;

  const cell = (row, column, j) => {
    const value = column.values[row];
    const text = value === null ? "" : isNumeric[j] && !column.plain ? formatNumber(value) : String(value);
    const open = text !== "" && column.opener && column.opener(row);
    return element("td", { class: isNumeric[j] ? "number" : "" }, open ? linkButton(text, open) : text);
  };
  const turnTo = (row) => {
    if (row < 0 || row >= rows.length) return;
    first = row;
    const shown = rows.slice(first, first + pageRows);
    fill(body, shown.map((at) => element("tr", {}, columns.map((column, j) => cell(at, column, j)))));
    fill(position, `Rows ${formatNumber(first + 1)} to ${formatNumber(first + shown.length)} of ${formatNumber(rows.length)}`);
  };
  const sortBy = (j) => {
    const was = heads[j].getAttribute("aria-sort");
    const descending = was === "none" ? isNumeric[j] : was === "ascending";
    sortRows(rows, columns[j].values, isNumeric[j], descending ? -1 : 1);
    heads.forEach((head, other) => {
      head.setAttribute("aria-sort", other !== j ? "none" : descending ? "descending" : "ascending");
      fill(head.firstChild, columns[other].name, other !== j ? " \u2195" : descending ? " \u2193" : " \u2191");
    });
    turnTo(0);
  };
  const heads = columns.map((column, j) => element(
    "th", { scope: "col", "aria-sort": "none", class: isNumeric[j] ? "number" : "" },
    linkButton(`${column.name} \u2195`, () => sortBy(j))
  ));
  const button = (text, click) => element("button", { type: "button", click }, text);
  fill(
    holder, element("p", { class: "note" }, table.note),
    element("div", { class: "scroll" }, element("table", {}, element("thead", {}, element("tr", {}, heads)), body)),
    element(
      "div", { class: "bar" },
      rows.length > pageRows && button("Previous", () => turnTo(first - pageRows)),
      rows.length > pageRows && button("Next", () => turnTo(first + pageRows)),
      position, button("Save as CSV", () => save(`${table.title}.csv`, csvText(columns, rows)))
    ),
    element(
      "p", { class: "note" }, "In the CSV file, text that a spreadsheet would run as a formula starts with '. ",
      "Import names as text, or SEPT2 and 007 become a date and a number."
    )
  );
  turnTo(0);
}

// Missing values come last either way.
function sortRows(rows, values, isNumeric, sign) {
  const compare = isNumeric ? (a, b) => a - b : collator.compare;
  rows.sort((a, b) => (values[a] === null) - (values[b] === null) || sign * compare(values[a], values[b]) || a - b);
}

function csvText(columns, rows) {
  const field = (value) => {
    if (typeof value !== "string") return value === null ? "" : String(value);
    const isFormula = /^([\t\r]|\s*[=+@-])/.test(value) && !/^-\d+(\.\d+)?$/.test(value);
    return `"${isFormula ? "'" : ""}${value.replace(/"/g, '""')}"`;
  };
  const lines = rows.map((row) => columns.map((column) => field(column.values[row])).join());
  return [columns.map((column) => field(column.name)).join()].concat(lines, "").join("\r\n");
}

function save(name, text) {
  // The mark tells a spreadsheet that the file is UTF-8.
  const href = URL.createObjectURL(new Blob(["\ufeff", text], { type: "text/csv" }));
  const link = element("a", { href, download: name.toLowerCase().replace(/ /g, "-") });
  document.body.append(link);
  link.click();
  link.remove();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}
