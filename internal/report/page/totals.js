// The top of the page: totals, errors, and charts of the savings.

// What the field "cost" counts in each gate set.
const COST_NAMES = { "clifford+t": "T", "clifford+cs": "CS + T", "cnot-dihedral": "CX + CS", "toffoli+h": "ccx" };

const TOTALS = [
  { field: "t", label: "T gates", showIfZero: true },
  { field: "cs", label: "CS gates" },
  { field: "ccx", label: "Toffoli gates" },
  { field: "cx", label: "Two-qubit gates" },
  { field: "gates", label: "All gates" },
];

// Beyond this many bars, the smallest are summed into one.
const MAX_BARS = 8;

const gateSet = data.files[0]?.gate_set ?? "clifford+t";

function formatRelativeChange({ before, after }) {
  if (before === after) return "unchanged";
  if (before === 0) return "new";
  const percent = Math.abs((100 * (after - before)) / before);
  return `${percent.toFixed(1)}% ${after < before ? "fewer" : "more"}`;
}

function showTotals() {
  const { changed, files } = data.totals;
  byId("subtitle").textContent = `${formatNumber(changed)} of ${formatNumber(files)} files can be improved in ${gateSet}.`;
  for (const { field, label, showIfZero } of TOTALS) {
    const count = { before: data.totals.before[field], after: data.totals.after[field] };
    if (count.before === 0 && count.after === 0 && !showIfZero) continue;
    const card = element("div", {});
    card.append(
      element("div", { class: "label" }, label),
      element("div", { class: "figure" }, formatFigure(data.totals, (total) => total[field], "static")),
      element("div", { class: count.after < count.before ? "good" : "label" }, formatRelativeChange(count)),
    );
    const { before, after } = data.totals;
    if (before.executed[field] !== count.before || after.executed[field] !== count.after || before.lower_bound?.executed) {
      const executed = formatFigure(data.totals, (total) => total.executed[field], "executed");
      card.append(element("div", { class: "label" }, `${executed} executed`));
    }
    byId("totals").append(card);
  }
}

function showErrors() {
  const section = byId("errors");
  section.hidden = data.errors.length === 0;
  for (const { path, line, column, message } of data.errors) {
    section.querySelector("ul").append(element("li", {}, `${path}:${line}:${column}: ${message}`));
  }
}

// largestBars sorts bars, each a name and a value, and brings them down to MAX_BARS.
function largestBars(bars) {
  const sorted = [...bars].sort((a, b) => b.value - a.value);
  if (sorted.length <= MAX_BARS) return sorted;
  const rest = sorted.splice(MAX_BARS - 1);
  const value = rest.reduce((sum, bar) => sum + bar.value, 0);
  return [...sorted, { name: `${formatNumber(rest.length)} others`, value }];
}

function showChart(id, title, allBars) {
  byId(`${id}-title`).textContent = title;
  const bars = largestBars(allBars);
  const fullScale = Math.max(1, ...bars.map((bar) => bar.value));
  for (const { name, value } of bars) {
    const percent = (100 * Math.max(value, 0)) / fullScale; // a pass may add gates
    byId(id).append(
      element("span", { title: name }, name),
      element("div", { class: "bar", style: `width:${percent}%` }),
      element("span", {}, formatNumber(value)),
    );
  }
}

function savingsByFile() {
  return data.files.map((file) => ({ name: file.path, value: file.before.cost - file.after.cost }));
}

function savingsByPass() {
  const sums = new Map();
  for (const { pass, saved } of data.files.flatMap((file) => file.passes)) {
    sums.set(pass, (sums.get(pass) ?? 0) + saved.cost);
  }
  return [...sums].map(([name, value]) => ({ name, value }));
}

showTotals();
showErrors();
showChart("by-file", `${COST_NAMES[gateSet]} saved, by file`, savingsByFile());
showChart("by-pass", `${COST_NAMES[gateSet]} saved, by pass`, savingsByPass());
