"use strict";
const data = JSON.parse(document.getElementById("data").textContent);
const $ = (id) => document.getElementById(id);
const number = (n) => n.toLocaleString("en");
const change = (a, b) => (a === b ? number(a) : `${number(a)} → ${number(b)}`);

// make builds an element. Strings among its children become text, never markup.
function make(tag, attributes, ...children) {
  const drawn = ["svg", "line", "rect", "circle", "text"].includes(tag);
  const node = drawn ? document.createElementNS("http://www.w3.org/2000/svg", tag) : document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

// Totals and charts

const gateSet = data.files[0]?.gate_set ?? "clifford+t";
const costName = { "clifford+t": "T", "clifford+cs": "CS + T", "cnot-dihedral": "CX + CS", "toffoli+h": "ccx" }[gateSet];
$("subtitle").textContent = `${number(data.totals.changed)} of ${number(data.totals.files)} files can be improved in ${gateSet}.`;
for (const [key, label] of [["t", "T gates"], ["cs", "CS gates"], ["ccx", "Toffoli gates"], ["cx", "Two-qubit gates"], ["gates", "All gates"]]) {
  const a = data.totals.before[key], b = data.totals.after[key];
  if (!a && !b && key !== "t") continue;
  const share = a === b ? "unchanged" : a ? `${Math.abs((100 * (b - a)) / a).toFixed(1)}% ${b < a ? "fewer" : "more"}` : "new";
  $("totals").append(make("div", {}, make("div", { class: "label" }, label), make("div", { class: "figure" }, change(a, b)),
    make("div", { class: b < a ? "good" : "label" }, share)));
}
$("errors").hidden = data.errors.length === 0;
for (const e of data.errors) $("errors").lastChild.append(make("li", {}, `${e.path}:${e.line}:${e.column}: ${e.message}`));

function chart(id, title, bars) {
  const most = 8;
  bars.sort((a, b) => b[1] - a[1]);
  if (bars.length > most) {
    const rest = bars.splice(most - 1);
    bars.push([`${number(rest.length)} others`, rest.reduce((sum, bar) => sum + bar[1], 0)]);
  }
  const top = Math.max(1, ...bars.map((bar) => bar[1]));
  $(id + "-title").textContent = title;
  for (const [name, value] of bars) {
    $(id).append(make("span", { title: name }, name), make("div", { class: "bar", style: `width:${(100 * Math.max(value, 0)) / top}%` }),
      make("span", {}, number(value)));
  }
}
const byPass = new Map();
for (const f of data.files) for (const p of f.passes) byPass.set(p.pass, (byPass.get(p.pass) ?? 0) + p.saved.cost);
chart("by-file", `${costName} saved, by file`, data.files.map((f) => [f.path, f.before.cost - f.after.cost]));
chart("by-pass", `${costName} saved, by pass`, [...byPass]);

// The circuit of one block

function draw(gates, wires) {
  const gap = 30, left = 12 + 7 * Math.max(...wires.map((w) => w.length));
  const y = (wire) => gap * (wires.indexOf(wire) + 0.5), free = wires.map(() => left), shapes = [];
  for (const { name, operands } of gates) {
    const rows = operands.map((w) => wires.indexOf(w)), low = Math.min(...rows), high = Math.max(...rows);
    const controls = /^(cc?x|cz|cp\(.*|cu1\(.*)$/.test(name) ? operands.length - 1 : 0;
    const label = controls ? name.replace(/^c+/, "") : name, width = Math.max(20, 7 * label.length + 8);
    const x = Math.max(...free.slice(low, high + 1)) + width / 2 + 3;
    free.fill(x + width / 2 + 3, low, high + 1);
    shapes.push(make("line", { x1: x, x2: x, y1: y(wires[low]), y2: y(wires[high]) }));
    const costly = /^(t|tdg|ccx|cs|csdg|c(p|u1)\(.*)$/.test(name) ? "costly" : "open";
    operands.forEach((wire, i) => {
      if (i < controls || name === "cz") {
        shapes.push(make("circle", { cx: x, cy: y(wire), r: 3 }));
      } else if (controls && label === "x") {
        shapes.push(make("circle", { cx: x, cy: y(wire), r: 8, class: costly }),
          make("line", { x1: x - 8, x2: x + 8, y1: y(wire), y2: y(wire) }), make("line", { x1: x, x2: x, y1: y(wire) - 8, y2: y(wire) + 8 }));
      } else {
        shapes.push(make("rect", { x: x - width / 2, y: y(wire) - 10, width, height: 20, rx: 3, class: costly }),
          make("text", { x, y: y(wire), "text-anchor": "middle" }, label));
      }
    });
  }
  const width = Math.max(...free) + 16;
  const description = gates.map((g) => `${g.name} ${g.operands.join(" ")}`).join("; ") || "no gates";
  return make("div", { class: "scroll", tabindex: 0 }, make("svg", { width, height: gap * wires.length, role: "img", "aria-label": description },
    ...wires.flatMap((w) => [make("text", { x: 0, y: y(w) }, w), make("line", { x1: left - 4, x2: width, y1: y(w), y2: y(w) })]), ...shapes));
}

// A statement's operands follow its last space outside brackets.
function parse(text) {
  return text.split("\n").filter(Boolean).map((line) => {
    const [, name, operands] = line.match(/^(.*?) ((?:[^ [\]]|\[[^\]]*\])*);$/) ?? [null, line, "?"];
    return { name, operands: operands.split(",") };
  });
}

const FILE = 0, LINE = 1, LINES = 2, QUBITS = 3, PASS = 4, ENGINE = 5, T = 6, CS = 8, CX = 10, GATES = 12, PROOF = 14, CHANGED = 15, OLD = 16, NEW = 17, SCOPE = 18;
const pathOf = (row) => data.files[row[FILE]].path;
const NO_CLAIM = "-";
const scopedClaim = (row) => `${row[PROOF]} among ${data.scopes[row[SCOPE]]}`;

function show(row) {
  if (!row) return $("detail").replaceChildren(make("h2", {}, "No blocks"));
  const optimal = row[PROOF].endsWith("optimal");
  let proof = "An exact rewrite, with no claim to be optimal.";
  if (row[PROOF] !== NO_CLAIM) proof = `${optimal ? "Proven" : "Not proven optimal"}: ${scopedClaim(row)}.`;
  const parts = [make("h2", {}, `${pathOf(row)}, lines ${row[LINES]}`),
    make("p", { class: "label" }, `${row[PASS]} pass, ${row[ENGINE]}: T ${change(row[T], row[T + 1])}, CX ${change(row[CX], row[CX + 1])}`),
    make("p", { class: optimal ? "good" : "" }, row[PASS] === "approximate" ? "Part of the approximation." : proof)];
  const before = parse(row[OLD]), after = parse(row[NEW]);
  const wires = [...new Set([...before, ...after].flatMap((g) => g.operands))].sort(new Intl.Collator("en", { numeric: true }).compare);
  if (!row[OLD]) parts.push(make("p", { class: "label" }, "This block is too large to draw."));
  else if (!row[CHANGED]) parts.push(make("h3", {}, "Left as it is"), draw(before, wires));
  else parts.push(make("h3", {}, "Before"), draw(before, wires), make("h3", {}, "After"), draw(after, wires));
  if (row[OLD] && ["merge", "cancel", "frames"].includes(row[PASS])) parts.push(make("p", { class: "hint" }, "Unchanged gates that lie between these are not drawn."));
  $("detail").replaceChildren(...parts);
}

// The table shows one page at a time, so its cost does not grow with the number of blocks.

const pageSize = 15;
const plain = (title, field) => ({ title, key: (row) => row[field], text: (row) => row[field] });
const counted = (title, field) => ({ title, down: true, key: (row) => row[field] - row[field + 1], text: (row) => change(row[field], row[field + 1]) });
// A cell has no room for the scope, so it points to it: the detail and the tooltip spell it out.
function proofCell(row) {
  if (row[PROOF] === NO_CLAIM) return NO_CLAIM;
  return make("span", { title: scopedClaim(row) }, `${row[PROOF]} in scope`);
}
const columns = [
  { title: "File", key: (row) => row[FILE], text: (row) => pathOf(row).split(/[\\/]/).pop() },
  { title: "Lines", key: (row) => row[LINE], text: (row) => row[LINES] },
  plain("Qubits", QUBITS), plain("Pass", PASS), counted("T", T), counted("CS", CS), counted("CX", CX), counted("Gates", GATES),
  { ...plain("Proof", PROOF), text: proofCell },
];
let sorted = data.rows, shown = sorted, chosen = 0, order = {};

function render(focus) {
  chosen = Math.max(0, Math.min(chosen, shown.length - 1));
  const start = chosen - (chosen % pageSize), page = shown.slice(start, start + pageSize);
  $("rows").replaceChildren(...page.map((row, i) => {
    const isChosen = start + i === chosen;
    const tr = make("tr", { tabindex: isChosen ? 0 : -1, "aria-current": isChosen }, ...columns.map((c) => make("td", {}, c.text(row))));
    tr.addEventListener("click", () => move(start + i - chosen, true));
    return tr;
  }));
  $("range").textContent = `${number(Math.min(start + 1, shown.length))}–${number(start + page.length)} of ${number(shown.length)}`;
  $("previous").disabled = start === 0;
  $("next").disabled = start + pageSize >= shown.length;
  if (focus) $("rows").children[chosen - start]?.focus();
  show(shown[chosen]);
}

function move(by, focus) {
  chosen += by;
  render(focus);
}

function filter() {
  const words = $("filter").value.toLowerCase().split(/\s+/).filter(Boolean);
  shown = words.length === 0 ? sorted : sorted.filter((row) => {
    const text = `${pathOf(row)} ${row[QUBITS]} ${row[PASS]} ${row[ENGINE]} ${row[PROOF]}`.toLowerCase();
    return words.every((word) => text.includes(word));
  });
  move(-chosen, false);
}

function sortBy(column) {
  order = { column, down: order.column === column ? !order.down : Boolean(column.down) };
  const sign = order.down ? -1 : 1;
  sorted = data.rows.map((row) => [column.key(row), row]).sort(([a], [b]) => sign * ((a > b) - (a < b))).map(([, row]) => row);
  columns.forEach((c, i) => $("head").children[i].setAttribute("aria-sort", c !== column ? "none" : order.down ? "descending" : "ascending"));
  filter();
}

for (const column of columns) {
  const button = make("button", column.down ? { title: "Sort by saving" } : {}, column.title);
  button.addEventListener("click", () => sortBy(column));
  $("head").append(make("th", { scope: "col" }, button));
}
$("filter").addEventListener("input", filter);
$("previous").addEventListener("click", () => move(-pageSize, false));
$("next").addEventListener("click", () => move(pageSize, false));
$("rows").addEventListener("keydown", (event) => {
  const by = { ArrowDown: 1, ArrowUp: -1, PageDown: pageSize, PageUp: -pageSize, Home: -chosen, End: shown.length }[event.key];
  if (by === undefined) return;
  event.preventDefault();
  move(by, true);
});
sortBy(columns[4]);
