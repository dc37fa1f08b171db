"use strict";
const all = (selector) => [...document.querySelectorAll(selector)];
const byId = (id) => document.getElementById(id);
const box = byId("filter");
const terms = JSON.parse(byId("search").dataset.terms).map((term) => term.toLowerCase());
const textOf = (numbers) => numbers.split(" ").map((number) => terms[number] ?? "").join("\n");
const cards = all(".cards > details").map((element) => ({
  element,
  home: element.parentElement,
  shown: textOf(element.dataset.shown),
  others: textOf(element.dataset.others),
}));

function note(tag, className, text) {
  return Object.assign(document.createElement(tag), { className, textContent: text });
}

function wholeWord(word) {
  const literal = word.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");
  return new RegExp(`(?<![\\p{L}\\p{N}])${literal}(?![\\p{L}\\p{N}])`, "u");
}

// The cards that have every word. Whole words come first, and then what a card itself shows.
function matching(words) {
  const patterns = words.map(wholeWord);
  const hasWords = (text) => patterns.every((pattern) => pattern.test(text));
  const hasParts = (text) => words.every((word) => text.includes(word));
  const found = [];
  for (const card of cards) {
    const name = card.element.querySelector("b").textContent.toLowerCase();
    const everything = `${card.shown}\n${card.others}`;
    const tests = [hasWords(name), hasWords(card.shown), hasWords(everything), hasParts(everything)];
    if (tests.includes(true)) {
      found.push({ card, rank: tests.indexOf(true), isShown: hasParts(`${name}\n${card.shown}`) });
    }
  }
  return found.sort((a, b) => a.rank - b.rank);
}

// Moves the cards that match to just under the box, and hides the others.
function filter() {
  const words = box.value.toLowerCase().split(/\s+/).filter(Boolean);
  const isOn = words.length > 0;
  const found = isOn ? matching(words) : [];
  all(".elsewhere").forEach((old) => old.remove());
  for (const { element, home } of cards) {
    home.append(element);
    element.hidden = isOn;
  }
  for (const { card, isShown } of found) {
    card.element.hidden = false;
    byId("found").querySelector(".cards").append(card.element);
    if (!isShown) {
      const kind = card.element.className === "fork" ? "core with this fork" : "variant";
      card.element.querySelector("summary").append(note("span", "elsewhere", `The match is in another ${kind}.`));
    }
  }
  all("#cycles, .group").forEach((part) => (part.hidden = isOn));
  byId("found").hidden = !isOn;
  const count = `${found.length} of ${cards.length}`;
  byId("matches").value = isOn ? count : "";
  byId("filtered").textContent = `Filtered by “\u2068${box.value.trim()}\u2069”: only ${count} cards are shown.`;
}

box.addEventListener("input", () => {
  filter();
  if (box.value && byId("found").getBoundingClientRect().top < 0) byId("found").scrollIntoView();
});
// After Back, a browser may have put the word into the box again.
addEventListener("pageshow", () => (box.value || !byId("found").hidden) && filter());

// A link's target may be folded, or filtered away.
function reveal(id) {
  const target = byId(id);
  if (target?.closest("[hidden]")) {
    box.value = "";
    filter();
  }
  for (let element = target; element; element = element.parentElement) {
    if (element.tagName === "DETAILS") element.open = true;
  }
}
all("a[href^='#']").forEach((link) => link.addEventListener("click", () => reveal(link.hash.slice(1))));
reveal(location.hash.slice(1));

const openAtFirst = new Set(all("details[open]"));
byId("open-all").addEventListener("click", ({ target: button }) => {
  const opens = button.classList.toggle("is-open");
  all("details").forEach((each) => (each.open = opens || openAtFirst.has(each)));
  button.textContent = opens ? "Fold again" : "Open all";
});

// The cycles print whole, also where the style sheet cannot open them.
let openedToPrint = [];
addEventListener("beforeprint", () => {
  openedToPrint = all("details.cycle:not([open])");
  openedToPrint.forEach((each) => (each.open = true));
});
addEventListener("afterprint", () => openedToPrint.forEach((each) => (each.open = false)));

// What is wider than the screen says so, as a phone shows no scroll bar.
const hints = new Map();
const widths = new ResizeObserver((entries) => {
  const measured = entries.map(({ target }) => [target, target.scrollWidth - target.clientWidth]);
  for (const [target, excess] of measured) {
    if (excess > 1 && !hints.has(target)) {
      hints.set(target, note("p", "hint", "↔ Scroll sideways for the rest."));
      target.before(hints.get(target));
      if (target.tagName === "FIGURE") target.scrollLeft = excess / 2;
    }
    if (hints.has(target)) hints.get(target).hidden = excess <= 1;
  }
});
all(".scroll").forEach((each) => widths.observe(each));
