// The explorer's state as the query of the page's address. Loads go by name, so that a link outlives a revision.
"use strict";

class Link {
  static SENSES = ["max", "min"];
  static PAUSE = 300; // in ms: a browser allows only so many changes of address

  constructor(explorer, anchor) {
    Object.assign(this, { explorer, anchor });
    anchor.addEventListener("click", (event) => {
      if (event.ctrlKey || event.metaKey || event.shiftKey) return;
      event.preventDefault();
      history.replaceState(null, "", anchor.href);
    });
  }

  // Once the reader has changed something, the address follows, so that a reload keeps the view.
  update(isTouched) {
    const { effect, line, load, stand, sense, remark } = this.explorer;
    const short = (x) => String(Number(x.toPrecision(12)));
    const query = new URLSearchParams({ effect, section: short(line.section.x) });
    if (line.section.sided) query.set("side", line.section.side < 0 ? "left" : "right");
    if (load.name !== null) query.set("load", load.name);
    if (load.alternatives.length > 1) query.set("variant", load.alternatives.indexOf(stand.alternative) + 1);
    if (sense !== null) query.set("governing", Link.SENSES[sense]);
    if (!remark) {
      query.set("front", short(stand.front));
      query.set("facing", stand.facing < 0 ? "left" : "right");
    }
    this.anchor.href = `?${query}#explorer`;
    clearTimeout(this.waiting);
    if (isTouched) this.waiting = setTimeout(() => history.replaceState(null, "", `?${query}${location.hash}`), Link.PAUSE);
  }

  // What the address asks for, or null if that is nothing that this page has.
  static read(data) {
    const query = new URLSearchParams(location.search);
    const number = (key) => (Number.isFinite(parseFloat(query.get(key))) ? parseFloat(query.get(key)) : null);
    const direction = (key) => (query.get(key) === "left" ? -1 : 1);
    const [effect, load] = [query.get("effect"), data.loads.findIndex(({ name }) => name === query.get("load"))];
    const variant = (number("variant") ?? 1) - 1;
    const isOffered = Object.hasOwn(data.sections, effect) && data.sections[effect].length > 0;
    if (!isOffered || number("section") === null || !data.loads[load]?.alternatives[variant]) return null;
    const sense = Link.SENSES.includes(query.get("governing")) ? Link.SENSES.indexOf(query.get("governing")) : null;
    return { effect, x: number("section"), side: direction("side"), load, variant, sense, front: number("front"), facing: direction("facing") };
  }
}
