// What each file costs when it runs, and why some figures are only lower bounds.

// The table and the list stop here, so that a large repository makes a small page.
const MAX_COST_ROWS = 100;

// The group says which entry of "lower_bound" a figure goes by.
const COST_COLUMNS = [
  { label: "T", group: "executed", of: (costs) => costs.executed.t, showIfZero: true },
  { label: "Two-qubit", group: "executed", of: (costs) => costs.executed.cx, showIfZero: true },
  { label: "Gates", group: "executed", of: (costs) => costs.executed.gates, showIfZero: true },
  { label: "Rotations", group: "executed", of: (costs) => costs.executed.rotations },
  { label: "Measurements", group: "executed", of: (costs) => costs.executed.measurements },
  { label: "Multi-controlled", group: "executed", of: (costs) => costs.executed.multi_controlled },
  { label: "Unknown", group: "executed", of: (costs) => costs.executed.unknown },
  { label: "Depth", group: "depth", of: (costs) => costs.depth, showIfZero: true },
  { label: "T-depth", group: "depth", of: (costs) => costs.t_depth, showIfZero: true },
  { label: "Rotation depth", group: "depth", of: (costs) => costs.rotation_depth },
];

function showCosts() {
  const dearestFirst = [...data.files].sort((a, b) => b.before.executed.cost - a.before.executed.cost);
  const files = dearestFirst.slice(0, MAX_COST_ROWS);
  const columns = COST_COLUMNS.filter(({ of, showIfZero }) => showIfZero || files.some((f) => of(f.before) || of(f.after)));
  const section = byId("costs");
  section.hidden = files.length === 0;
  const headings = columns.map(({ label }) => element("th", {}, label));
  section.querySelector("thead").append(element("tr", {}, element("th", {}, "File"), ...headings));
  for (const file of files) {
    const cells = columns.map(({ of, group }) => element("td", {}, formatFigure(file, of, group)));
    section.querySelector("tbody").append(element("tr", {}, element("td", {}, file.path), ...cells));
  }
  if (files.length < data.files.length) {
    section.querySelector("h2").append(`: the ${files.length} dearest of ${formatNumber(data.files.length)} files`);
  }
}

function showLowerBounds() {
  const reasons = data.files.flatMap((file) => file.before.lower_bound?.reasons ?? []);
  const lines = reasons.slice(0, MAX_COST_ROWS).map((r) => `${r.file}:${r.line}:${r.column}: ${r.message}`);
  if (lines.length < reasons.length) lines.push(`and ${formatNumber(reasons.length - lines.length)} more`);
  const section = byId("lower-bounds");
  section.hidden = lines.length === 0;
  section.querySelector("ul").append(...lines.map((line) => element("li", {}, line)));
}

showCosts();
showLowerBounds();
