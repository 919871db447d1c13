"use strict";
// The form for overrides.yaml. Entries wait in the browser's storage, which all the review pages
// of a folder share, so that a file saved from any of them holds every student's.
const form = document.getElementById("adjust");
const own = JSON.parse(document.getElementById("own").textContent);
const applied = Object.fromEntries(JSON.parse(document.getElementById("applied").textContent)
  .map(([path, value]) => [JSON.stringify(path), value]));
const STORAGE = `lpgrade overrides ${new URL("..", location.href)} ${form.dataset.title}`;
const LENGTH = String.raw`(\d+(\.\d+)? *(w(eeks?)?|d(ays?)?|h(ours?|rs?)?|m(in(ute)?s?)?),? *)+`;
const DATE = String.raw`\d{4}-\d\d?-\d\d?([ T]\d\d?:\d\d.*)?`;
const inputs = new Map();
let memory = { edits: {} };

function load() {
  try {
    return memory = JSON.parse(localStorage.getItem(STORAGE)) ?? memory;
  } catch {
    return memory;
  }
}

// Storage is read afresh for each change, since another tab may have written to it.
function update(change) {
  change(load());
  try {
    localStorage.setItem(STORAGE, JSON.stringify(memory));
  } catch {
    // The page warns that entries do not carry over.
  }
}

// The class page leaves this mark. Where it is seen, pages on disk share their storage.
function isShared() {
  try {
    return Boolean(localStorage.getItem("lpgrade"));
  } catch {
    return false;
  }
}

// An entry stops waiting once a report includes it, or the file has moved on since it was saved.
function settle(state) {
  state.applied = applied;
  for (const [key, edit] of Object.entries(state.edits)) {
    const now = applied[key] ?? null;
    if (now === edit.value || (edit.saved && now !== edit.was)) delete state.edits[key];
  }
}

function enter(key, input) {
  const text = input.value.trim();
  const value = !text ? null : input.type === "number" ? String(Number(text)) : text;
  update((state) => {
    const was = (state.applied ?? applied)[key] ?? null;
    if (value === was && !state.edits[key]?.saved) delete state.edits[key];
    else state.edits[key] = { value, was };
  });
  showWaiting();
}

function values() {
  const state = load();
  const edits = Object.entries(state.edits).map(([key, edit]) => [key, edit.value]);
  return new Map([...Object.entries(state.applied ?? applied), ...edits]);
}

function make(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

function field(label, path, properties = {}, tag = "input") {
  const key = JSON.stringify(path);
  const input = make(tag, { name: key, oninput: () => enter(key, input), ...properties });
  // What the file holds has passed a check that knows more spellings than this one.
  if (input.pattern && applied[key]) input.pattern += `|${applied[key].replace(/[+.]/g, "\\$&")}`;
  inputs.set(key, input);
  return make("label", {}, label, input);
}

function group(title, path, most, ...more) {
  return make("fieldset", {}, make("legend", {}, title),
    field(`Score, out of ${most}`, [...path, "score"], { type: "number", min: 0, max: most, step: "any" }),
    field("Reason", [...path, "reason"]),
    field("Comment", [...path, "comment"], { rows: 1 }, "textarea"), ...more);
}

function build() {
  const path = ["students", own.student];
  document.getElementById("fields").append(
    group("Whole homework", path, own.most,
      field("Extension", [...path, "extension"], { placeholder: "2 days, or a date", pattern: `${LENGTH}|${DATE}` }),
      field("Time handed in", [...path, "submitted"], { placeholder: "YYYY-MM-DD HH:MM", pattern: DATE })),
    ...own.tasks.map((task) => group(`Task ${task.id}`, [...path, "tasks", task.id], task.most)),
    ...own.tasks.map((task) => make("details", { className: "drop" },
      make("summary", {}, `Drop a problem of ${task.id} for the whole class`),
      ...task.problems.map((problem, index) =>
        field(`${index + 1}. ${problem}`, ["dropped", task.id, problem], { placeholder: "A reason drops it" })))));
}

function fill() {
  const current = values();
  for (const [key, input] of inputs) input.value = current.get(key) ?? "";
  showWaiting();
}

function showWaiting(text) {
  const paths = Object.keys(load().edits).map((key) => JSON.parse(key));
  const names = new Set(paths.map(([part, name]) => part === "students" ? name : "dropped problems"));
  document.getElementById("waiting").textContent =
    text ?? (names.size ? `Not yet in the marks: entries for ${[...names].join(", ")}.` : "");
  document.getElementById("discard").hidden = !names.size;
}

function quoted(text) {
  const escape = (sign) => `\\u${sign.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(text.toWellFormed?.() ?? text).replace(/[\x7f-\xa0\u2000-\u206f\ufeff\ufffe\uffff]/g, escape);
}

function yaml(tree, indent = "") {
  return [...tree].map(([key, value]) => {
    const name = /^[a-z][\w-]*$/.test(key) && key !== "null" ? key : quoted(key);
    if (value instanceof Map) return `${indent}${name}:\n${yaml(value, `${indent}  `)}`;
    return `${indent}${name}: ${/^\d+(\.\d+)?$/.test(value) ? value : quoted(value)}\n`;
  }).join("");
}

function save(event) {
  event.preventDefault();
  const current = values();
  const tree = new Map([["format", "1"]]);
  for (const [key, value] of current) {
    if (value === null) continue;
    const path = JSON.parse(key);
    const last = path.pop();
    if (path[0] === "students" && last === "score" && !current.get(JSON.stringify([...path, "reason"]))) {
      return showWaiting(`Not saved: the changed score of ${path[1]} needs a reason.`);
    }
    path.reduce((node, name) => node.get(name) ?? node.set(name, new Map()).get(name), tree).set(last, value);
  }
  const href = URL.createObjectURL(new Blob([yaml(tree)], { type: "application/yaml" }));
  make("a", { href, download: "overrides.yaml" }).click();
  update((state) => Object.values(state.edits).forEach((edit) => edit.saved = true));
}

update(settle);
build();
fill();
form.onsubmit = save;
document.getElementById("discard").onclick = () => {
  if (confirm("Discard the waiting entries of every student?")) update((state) => state.edits = {});
  fill();
};
document.getElementById("unshared").hidden = isShared();
addEventListener("storage", fill);
addEventListener("pageshow", fill);
form.hidden = false;
