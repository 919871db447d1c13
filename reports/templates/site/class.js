"use strict";
// The table arrives with names and scores. This adds the cells, for one page of rows at a time.
const MOST_CELLS = 2000;
const byId = (id) => document.getElementById(id);
const { outcomes, columns } = JSON.parse(byId("data").textContent);
const table = byId("grid");
const body = table.tBodies[0];
const headings = [...table.tHead.rows[0].cells].slice(0, -1).map((cell) => cell.textContent);
const collator = new Intl.Collator(undefined, { numeric: true });
const fold = (text) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
const students = [...body.rows].map((row) => ({
  name: row.querySelector("a").textContent,
  fullName: row.querySelector(".name")?.textContent ?? "",
  page: row.querySelector("a").getAttribute("href"),
  marks: [...row.cells].slice(0, -1),
  score: Number(row.dataset.score),
  cells: row.dataset.cells,
  groups: row.dataset.in.split(" "),
}));
// Kept in the history, so that coming back from a case finds the table as it was left.
const state = { search: "", show: "", topic: "", sort: null, down: false, page: 0, ...history.state };

function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

const outcomeAt = (student, index) => student.cells.charCodeAt(index) - "a".charCodeAt(0);

// Headings are numbered from the left: name, score, the tasks, and then the cases.
function compare(one, other) {
  if (state.sort === 0) return collator.compare(one.name, other.name);
  if (state.sort === 1) return one.score - other.score;
  const key = (student) => state.sort < headings.length
    ? Number(student.marks[state.sort].textContent) || 0
    : -outcomeAt(student, state.sort - headings.length);
  return key(one) - key(other);
}

function chosenStudents() {
  const words = fold(state.search).split(/\s+/);
  const chosen = students.filter((student) =>
    (!state.show || student.groups.includes(state.show))
    && words.every((word) => fold(`${student.name} ${student.fullName}`).includes(word)));
  if (state.sort !== null) chosen.sort((one, other) => compare(one, other) * (state.down ? -1 : 1));
  return chosen;
}

function chosenColumns() {
  const topics = (column) => ["", `task:${column.task}`, ...column.tags.map((tag) => `tag:${tag}`)];
  return [...columns.keys()].filter((index) => topics(columns[index]).includes(state.topic));
}

function heading(label, sort, properties = {}) {
  const button = element("button", { id: `sort-${sort}` }, label);
  button.onclick = () => {
    change({ sort, down: state.sort === sort && !state.down });
    byId(button.id).focus();
  };
  const cell = element("th", { scope: "col", ...properties }, button);
  if (state.sort === sort) cell.setAttribute("aria-sort", state.down ? "descending" : "ascending");
  return cell;
}

function caseHeading(index) {
  const { label, name, task, rate } = columns[index];
  const title = `${task}: ${name}. Passed: ${rate}`;
  const text = headings.length > 2 ? `${task} ${label}` : label;
  return heading(text, headings.length + index, { className: "cell", title });
}

function caseCell(student, index) {
  const outcome = outcomes[outcomeAt(student, index)];
  if (!outcome) return element("td", { className: "cell" });
  const [className, sign, words] = outcome;
  const title = `${student.name}, ${columns[index].label}: ${words}`;
  const href = `${student.page}#${columns[index].anchor}`;
  const link = element("a", { className, href, title, ariaLabel: title, tabIndex: -1 }, sign);
  return element("td", { className: "cell" }, link);
}

function draw(printing = false) {
  const chosen = chosenStudents();
  let shown = chosenColumns();
  // Paper has room for every name, but not for every case.
  if (printing && shown.length > 30) shown = [];
  const size = printing ? students.length : Math.max(10, Math.min(100, Math.floor(MOST_CELLS / shown.length)));
  const start = printing ? 0 : Math.min(state.page, Math.floor(Math.max(chosen.length - 1, 0) / size)) * size;
  const end = Math.min(start + size, chosen.length);
  table.tHead.rows[0].replaceChildren(
    ...headings.map((label, sort) => heading(label, sort, { className: sort > 1 ? "task" : "" })),
    ...shown.map(caseHeading));
  body.replaceChildren(...chosen.slice(start, end).map((student) =>
    element("tr", {}, ...student.marks, ...shown.map((index) => caseCell(student, index)))));
  const range = chosen.length > size ? `${start + 1}–${end} of ${chosen.length}` : `${chosen.length} of ${students.length}`;
  byId("count").textContent = chosen.length ? range : "No student matches.";
  byId("pager").hidden = chosen.length <= size;
  byId("back").disabled = start === 0;
  byId("forward").disabled = end === chosen.length;
}

function change(changes) {
  Object.assign(state, { page: 0 }, changes);
  draw();
  try {
    history.replaceState(state, "");
  } catch {
    // Some browsers refuse this for a page on disk. The table works without it.
  }
}

function moveFocus(event) {
  const step = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] }[event.key];
  const cell = event.target.closest("th, td");
  if (!step || !cell || event.altKey || event.metaKey) return;
  let [row, column] = [cell.parentElement.rowIndex, cell.cellIndex];
  for (let next; (next = table.rows[row += step[0]]?.cells[column += step[1]]);) {
    const target = next.querySelector("a, button");
    if (target) {
      event.preventDefault();
      return target.focus();
    }
  }
}

for (const name of ["search", "show", "topic"]) {
  byId(name).value = state[name];
  state[name] = byId(name).value;
  byId(name).oninput = () => change({ [name]: byId(name).value });
}
for (const button of document.querySelectorAll("[data-group]")) {
  button.disabled = false;
  button.onclick = () => {
    change({ search: byId("search").value = "", show: byId("show").value = button.dataset.group });
    byId("show").focus();
    byId("students").scrollIntoView();
  };
}
byId("back").onclick = () => change({ page: state.page - 1 });
byId("forward").onclick = () => change({ page: state.page + 1 });
table.onkeydown = moveFocus;
addEventListener("beforeprint", () => draw(true));
addEventListener("afterprint", () => draw());
for (const part of document.querySelectorAll(".controls, .legend")) part.hidden = false;
draw();
try {
  // A review page that finds this knows that pages on disk share their storage.
  localStorage.setItem("lpgrade", "1");
} catch {
  // It then says that they may not.
}
