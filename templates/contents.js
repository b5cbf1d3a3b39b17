// The contents mark where the reader is, and fold into a bar on a narrow screen.
"use strict";

(() => {
  const contents = document.querySelector("nav.contents");
  const list = contents.querySelector("ol");
  const explorer = document.querySelector("#explorer:not([hidden]) h2");
  if (explorer) {
    const link = Object.assign(document.createElement("a"), { href: "#explorer", textContent: explorer.textContent });
    list.insertBefore(document.createElement("li"), list.children[1]).append(link);
  }

  const toggle = Object.assign(document.createElement("button"), { type: "button", ariaExpanded: "false" });
  const place = document.createElement("span");
  toggle.append(contents.querySelector("h2").textContent, place);
  list.before(toggle);
  contents.classList.add("following");

  const fold = () => (toggle.ariaExpanded = "false");
  toggle.addEventListener("click", () => (toggle.ariaExpanded = String(toggle.ariaExpanded === "false")));
  document.addEventListener("click", (event) => toggle.contains(event.target) || fold());
  contents.addEventListener("keydown", (event) => {
    if (event.key !== "Escape") return;
    fold();
    toggle.focus();
  });

  const links = [...list.querySelectorAll("a")];
  const targets = links.map((link) => document.getElementById(link.hash.slice(1)));
  const follow = () => {
    // The last headings may never reach the top of the window.
    const isAtEnd = innerHeight + scrollY >= document.documentElement.scrollHeight - 1;
    const mark = isAtEnd ? innerHeight : 100;
    const current = links[targets.findLastIndex((target) => target.getBoundingClientRect().top < mark)];
    for (const link of links) link.ariaCurrent = link === current ? "location" : null;
    for (const chapter of list.children) chapter.classList.toggle("reading", chapter.contains(current ?? null));
    place.replaceChildren(...(current?.cloneNode(true).childNodes ?? []));
  };
  addEventListener("scroll", follow, { passive: true });
  addEventListener("resize", follow);
  follow();
})();
