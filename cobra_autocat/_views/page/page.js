"use strict";
const box = document.getElementById("filter");
const forks = [...document.querySelectorAll(".fork")];

// A fork stays if its first core has every word, in an id or in a name.
function filter() {
  const wanted = box.value.toLowerCase().split(/\s+/).filter(Boolean);
  for (const fork of forks) {
    const words = fork.dataset.words.toLowerCase();
    fork.hidden = !wanted.every((word) => words.includes(word));
  }
  for (const group of document.querySelectorAll(".group")) {
    group.hidden = wanted.length > 0 && !group.querySelector(".fork:not([hidden])");
  }
  const shown = forks.filter((fork) => !fork.hidden).length;
  document.getElementById("matches").value = wanted.length ? `${shown} of ${forks.length}` : "";
}

box?.addEventListener("input", filter);
