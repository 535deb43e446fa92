// @ts-check
"use strict";

/**
 * @typedef {[symbolClass: number | null, to: number, output: string | null]} Move
 * @typedef {{name: string, start: boolean, accepting: boolean, output: string | null, moves: Move[]}} State
 * @typedef {{machine: boolean, states: State[]}} Stage
 * @typedef {{intervals: number[][], bytes: boolean, names: string[] | null, spaced: boolean}} Alphabet
 * @typedef {{text: string, symbolClass: number}} Letter
 * @typedef {{states: number[], edges: Set<string>, outputs: string[]}} Moment
 */

/** @type {(id: string) => HTMLElement} */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
/** @type {{alphabet: Alphabet | null, stages: Stage[]}} */
const data = JSON.parse(byId("data").textContent ?? "");
const input = /** @type {HTMLInputElement} */ (byId("word"));
let position = 0;

/** @type {(word: string, alphabet: Alphabet) => Letter[]} */
function letters(word, { intervals, bytes, names, spaced }) {
  /** @type {(text: string, symbol: number) => Letter} */
  const letter = (text, symbol) => ({
    text,
    symbolClass: intervals.find(([start, end]) => start <= symbol && symbol < end)?.[2] ?? -1,
  });
  if (names) {
    const typed = spaced ? word.split(" ") : [...word.replaceAll(" ", "")];
    return typed.filter(Boolean).map((text) => {
      const exact = names.indexOf(text);
      const index = exact >= 0 ? exact : names.findIndex((name) => name.endsWith(`::${text}`));
      return letter(text, index >= 0 ? index : names.length);
    });
  }
  if (bytes) {
    const spell = (/** @type {number} */ byte) => (byte < 128 ? String.fromCharCode(byte) : byte.toString(16));
    return [...new TextEncoder().encode(word)].map((byte) => letter(spell(byte), byte));
  }
  return [...word].map((text) => letter(text, text.codePointAt(0) ?? 0));
}

/**
 * Where the run is after `word`, and the edges of its last step.
 * @type {(stage: Stage, word: Letter[]) => Moment}
 */
function run({ states }, word) {
  /** @type {Set<string>} */
  const edges = new Set();
  /** @type {string[]} */
  const outputs = [];
  /** @type {(from: Set<number>, wanted: number | null, into: Set<number>) => Set<number>} */
  const follow = (from, wanted, into) => {
    for (const state of from) {
      for (const [symbolClass, to, given] of states[state].moves) {
        if (symbolClass !== wanted) continue;
        into.add(to);
        edges.add(`${state} ${to}`);
        outputs.push(given ?? states[to].output ?? "");
      }
    }
    return into;
  };
  let current = new Set(states.flatMap((state, index) => (state.start ? [index] : [])));
  current.forEach((state) => outputs.push(states[state].output ?? ""));
  // A set is walked as it grows, so following ε-moves into itself closes it.
  follow(current, null, current);
  for (const { symbolClass } of word) {
    edges.clear();
    current = follow(current, symbolClass, new Set());
    follow(current, null, current);
  }
  return { states: [...current].sort((a, b) => a - b), edges, outputs: outputs.filter(Boolean) };
}

/** @type {(section: Element, stage: Stage, moment: Moment) => void} */
function mark(section, stage, { states, edges, outputs }) {
  for (const node of section.querySelectorAll(".state")) {
    node.classList.toggle("current", states.includes(Number(node.getAttribute("data-state"))));
  }
  for (const edge of section.querySelectorAll(".edge")) {
    edge.classList.toggle("current", edges.has(`${edge.getAttribute("data-from")} ${edge.getAttribute("data-to")}`));
  }
  section.querySelectorAll("tr").forEach((row, index) => row.classList.toggle("current", states.includes(index - 1)));
  const names = states.map((state) => stage.states[state].name).join(", ") || "∅";
  const written = stage.machine ? `; output: ${outputs.join(" ")}` : "";
  section.querySelector(".now")?.replaceChildren(`In: ${names}${written}`);
}

/** @type {(wanted: number) => void} */
function show(wanted) {
  const verdict = byId("verdict");
  if (!data.alphabet) return byId("controls").remove();
  const word = letters(input.value, data.alphabet);
  position = Math.max(0, Math.min(wanted, word.length));
  const cells = word.map(({ text }, index) =>
    Object.assign(document.createElement("span"), { textContent: text, className: index < position ? "read" : "" }),
  );
  byId("tape").replaceChildren(...cells);
  document.querySelectorAll("section[data-stage]").forEach((section, index) => {
    const stage = data.stages[index];
    const moment = run(stage, word.slice(0, position));
    mark(section, stage, moment);
    if (index > 0) return;
    const accepts = moment.states.some((state) => stage.machine || stage.states[state].accepting);
    const isOver = position === word.length || moment.states.length === 0;
    verdict.className = !isOver ? "" : accepts ? "accepted" : "rejected";
    verdict.textContent = verdict.className || `step ${position} of ${word.length}`;
  });
}

input.addEventListener("input", () => show(Infinity));
byId("first").addEventListener("click", () => show(0));
byId("back").addEventListener("click", () => show(position - 1));
byId("next").addEventListener("click", () => show(position + 1));
byId("last").addEventListener("click", () => show(Infinity));
show(Infinity);
