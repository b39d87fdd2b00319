"use strict";
// Everything is already in the page. This only copies, orders and hides it, and builds no markup
// from text.
const panel = document.getElementById("panel");
const panelBody = document.getElementById("panel-body");
const CLICK_RADII = [3, 6, 9];

function element(tag, text = "", className = "") {
  return Object.assign(document.createElement(tag), { textContent: text, className });
}

function target(link) {
  return document.getElementById(link.getAttribute("href").slice(1));
}

// A working's own steps and all that they rest on, each after its inputs.
function stepsBehind(working) {
  const ordered = new Set();
  const follow = (holder) => {
    for (const link of holder.querySelectorAll("a")) visit(target(link));
  };
  const visit = (step) => {
    if (!step || !step.matches(".step") || ordered.has(step)) return;
    follow(step);
    ordered.add(step);
  };
  working.querySelectorAll(".step").forEach(visit);
  follow(working);
  return ordered;
}

function showWorking(working, subject = "", remark = "") {
  const parts = [];
  if (subject) parts.push(element("h3", subject));
  if (remark) parts.push(element("p", remark, "left-out"));
  if (working) {
    const body = working.lastElementChild.cloneNode(true);
    const steps = [...stepsBehind(working)].map((step) => step.cloneNode(true));
    for (const step of steps) {
      step.dataset.step = step.id;
      step.removeAttribute("id");
    }
    body.querySelector(".steps").replaceChildren(...steps);
    parts.push(element(subject ? "h4" : "h3", working.firstElementChild.textContent), body);
  }
  panelBody.replaceChildren(...parts);
  if (!panel.open) panel.showModal();
  panel.scrollTop = 0;
}

function showStep(step) {
  const copy = () => [...panelBody.querySelectorAll(".step")].find((s) => s.dataset.step === step.id);
  if (!panel.open || !copy()) showWorking(step.closest(".working"));
  panelBody.querySelector(".found")?.classList.remove("found");
  copy().classList.add("found");
  copy().scrollIntoView({ block: "center" });
}

function showMark(mark) {
  const { own, group } = mark.dataset;
  const explain = "ifcsteel explain MODEL GLOBALID prints its working.";
  let remark = "";
  if (!own) {
    remark = group
      ? `This is the working of its group's governing case, not its own. ${explain}`
      : `This report holds no working for it. ${explain}`;
  }
  showWorking(document.getElementById(own || group), mark.textContent, remark);
}

// Lines are thin, so a click beside one counts.
function markNear(event) {
  const isMark = (found) => found?.matches("[data-own], [data-group]");
  if (isMark(event.target)) return event.target;
  for (const radius of CLICK_RADII) {
    for (let turn = 0; turn < 8; turn++) {
      const x = event.clientX + radius * Math.cos((turn * Math.PI) / 4);
      const y = event.clientY + radius * Math.sin((turn * Math.PI) / 4);
      const found = document.elementFromPoint(x, y);
      if (isMark(found)) return found;
    }
  }
  return null;
}

document.addEventListener("click", (event) => {
  const link = event.target.closest("a");
  const linked = link && target(link);
  if (linked?.matches(".working, .step")) {
    event.preventDefault();
    (linked.matches(".step") ? showStep : showWorking)(linked);
  } else if (event.target.closest("figure > .drawing")) {
    const mark = markNear(event);
    if (mark) showMark(mark);
  } else if (event.target === panel && event.clientX < panel.getBoundingClientRect().left) {
    panel.close();
  }
});

// Rows with no number go last, whichever way a column of numbers is sorted.
function sortBy(table, heading) {
  const sense = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  const words = new Intl.Collator("en", { numeric: true });
  const keyed = [...table.tBodies[0].rows].map((row) => {
    const cell = row.cells[heading.cellIndex];
    return { row, number: Number(cell.dataset.order), text: cell.textContent };
  });
  keyed.sort(
    (a, b) =>
      isNaN(a.number) - isNaN(b.number) ||
      sense * (isNaN(a.number) ? words.compare(a.text, b.text) : a.number - b.number),
  );
  table.tBodies[0].append(...keyed.map(({ row }) => row));
  for (const other of heading.parentElement.cells) other.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", sense > 0 ? "ascending" : "descending");
}

function addFilter(table) {
  const bar = element("div", "", "filter");
  const count = element("span", "", "quiet");
  const input = Object.assign(element("input"), { type: "search", placeholder: "Filter" });
  input.setAttribute("aria-label", "Filter the table");
  const rows = [...table.tBodies[0].rows].map((row) => {
    const texts = [...row.cells].map((cell) => cell.textContent);
    return { row, text: [...texts, row.dataset.words ?? ""].join(" ").toLowerCase() };
  });
  input.addEventListener("input", () => {
    const wanted = input.value.toLowerCase().split(/\s+/);
    for (const { row, text } of rows) row.hidden = !wanted.every((word) => text.includes(word));
    const shown = rows.filter(({ row }) => !row.hidden).length;
    count.textContent = shown < rows.length ? `Filtered: ${shown} of ${rows.length} rows` : "";
    bar.classList.toggle("active", shown < rows.length);
  });
  bar.append(input, count);
  table.parentElement.before(bar);
}

for (const table of document.querySelectorAll("table.live")) {
  addFilter(table);
  for (const heading of table.tHead.rows[0].cells) {
    heading.tabIndex = 0;
    heading.addEventListener("click", () => sortBy(table, heading));
    heading.addEventListener("keydown", (event) => event.key === "Enter" && heading.click());
  }
}

let openedToPrint = [];
document.getElementById("print").addEventListener("click", () => window.print());
window.addEventListener("beforeprint", () => {
  panel.close();
  document.body.dataset.print = document.getElementById("print-scope")?.value;
  openedToPrint = [...document.querySelectorAll("#calculations details:not([open])")];
  for (const details of openedToPrint) details.open = true;
});
window.addEventListener("afterprint", () => {
  for (const details of openedToPrint) details.open = false;
});
