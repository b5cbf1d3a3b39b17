// The explorer's SVG, and the stretch of the bridge that it shows. Drawn in pixels, so that lettering keeps its size.
"use strict";

class Sheet {
  static LEFT = 44; // room for the scale of ordinates
  static RIGHT = 18;
  static HEIGHT = 424;
  static LETTER = 7; // the width of a figure
  static NARROWEST_SPAN = 26;
  static NARROWEST_ELEMENT = 8;

  constructor(svg, data) {
    Object.assign(this, { svg, data, parts: [] });
    svg.setAttribute("height", Sheet.HEIGHT);
    this.measure();
  }

  // Only after a resize: asking on every move would have the browser lay out the page twice.
  measure() {
    return (this.width = this.svg.getBoundingClientRect().width);
  }

  // Show the run of elements around the section that there is room for, and that has its lines in the data.
  frame(section) {
    const { offered, elements } = this.data;
    let [first, last] = [section.element, section.element];
    if (!offered[first]) first = --last; // a reaction at the right end of a stretch
    const fits = (from, to) => offered[from] && offered[to]
      && offered[to].span - offered[from].span < Math.max(Math.floor(this.width / Sheet.NARROWEST_SPAN), 3)
      && to - from < this.width / Sheet.NARROWEST_ELEMENT;
    while (fits(first - 1, last) || fits(first, last + 1)) {
      if (fits(first - 1, last)) first--;
      if (fits(first, last + 1)) last++;
    }
    this.view = { first, last, from: elements[first][0], to: elements[last][0] + elements[last][1] };
    this.scale = Math.max(this.width - Sheet.LEFT - Sheet.RIGHT, 1) / (this.view.to - this.view.from);
  }

  // The supports in view, each {number, kind, jointed, x}.
  get supports() {
    const { from, to } = this.view;
    return this.data.supports.filter(({ x }) => x >= from - this.data.tolerance && x <= to + this.data.tolerance);
  }

  pixel(x) {
    return Sheet.LEFT + (x - this.view.from) * this.scale;
  }

  placeOf(event) {
    return this.view.from + (event.clientX - this.svg.getBoundingClientRect().left - Sheet.LEFT) / this.scale;
  }

  path(points, style, closed = false) {
    const steps = points.map(([x, y]) => `${x.toFixed(1)},${y.toFixed(1)}`);
    this.add("path", { d: `M${steps.join(" ")}${closed ? "Z" : ""}` }, style);
  }

  text(x, y, content, style) {
    return Object.assign(this.add("text", { x, y }, style), { textContent: content });
  }

  add(name, attributes, style) {
    const element = document.createElementNS(this.svg.namespaceURI, name);
    for (const [key, value] of Object.entries({ ...attributes, class: style })) element.setAttribute(key, value);
    this.parts.push(element);
    return element;
  }

  // Put what was added since the last call in place of the old drawing.
  show() {
    this.svg.replaceChildren(...this.parts.splice(0));
  }
}
