"use strict";
// Source is coloured here, on the few pages that are opened, and not while a class is graded.
const KEYWORDS = `False None True and as assert async await break class continue def del elif else
  except finally for from global if import in is lambda nonlocal not or pass raise return try while
  with yield`.split(/\s+/);
const TOKENS = {
  comment: /#.*/,
  string: /"""[^]*?"""|'''[^]*?'''|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'/,
  keyword: new RegExp(`\\b(?:${KEYWORDS.join("|")})\\b`),
  literal: /\b\d[\d_]*\.?\d*(?:[eE][-+]?\d+)?/,
};
const KINDS = Object.keys(TOKENS);
const TOKEN = new RegExp(KINDS.map((kind) => `(${TOKENS[kind].source})`).join("|"), "g");

function span(className, textContent = "") {
  return Object.assign(document.createElement("span"), { className, textContent });
}

function* tokens(text) {
  let end = 0;
  for (const match of text.matchAll(TOKEN)) {
    yield ["", text.slice(end, match.index)];
    yield [KINDS[match.slice(1).findIndex(Boolean)], match[0]];
    end = match.index + match[0].length;
  }
  yield ["", text.slice(end)];
}

function highlight(source) {
  const text = source.textContent;
  const lines = [span("line")];
  for (const [kind, token] of /\.(md|txt)$/i.test(source.dataset.name) ? [["", text]] : tokens(text)) {
    for (const piece of token.split(/(?<=\n)/)) {
      lines.at(-1).append(kind ? span(kind, piece) : piece);
      if (piece.endsWith("\n")) lines.push(span("line"));
    }
  }
  for (const mark of ["raised", "suspected", "likeliest"]) {
    for (const number of source.dataset[mark].split(" ")) lines[number - 1]?.classList.add(mark);
  }
  source.replaceChildren();
  for (const line of lines) if (line.textContent) source.append(line);
}

function showLinkedCase() {
  const target = document.getElementById(location.hash.slice(1));
  for (let node = target; node; node = node.parentElement) {
    if (node.tagName === "DETAILS") node.open = true;
  }
  target?.scrollIntoView();
}

document.querySelectorAll(".source").forEach(highlight);
addEventListener("hashchange", showLinkedCase);
showLinkedCase();
