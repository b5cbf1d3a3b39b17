// The bent bridge with its loads, above the influence line. Drawn in pixels, so that the lettering keeps its size.
"use strict";

class Drawing {
  static MARGIN = 22;
  static DECK = 72; // the unloaded beam
  static SAG = 21; // the greatest deflection that the load can cause
  static LINE = [224, 320];
  static HEIGHT = 368;

  constructor(svg, data, numbers) {
    Object.assign(this, { svg, data, numbers });
    this.deflectionLines = new Map();
    svg.setAttribute("height", Drawing.HEIGHT);
    this.measure();
  }

  // Only after a resize: asking on every move would have the browser lay out the page twice.
  measure() {
    return (this.width = this.svg.getBoundingClientRect().width);
  }

  // The run of spans around the section that there is room for, and that has its lines in the data.
  frame(section) {
    const most = Math.max(Math.floor(this.width / 26), 3);
    let [first, last] = [section.span, section.span];
    if (!this.data.lines[first]) first = --last; // a reaction at the right end of a stretch
    for (let step = 0; step < most; step++) {
      if (last - first + 1 < most && this.data.lines[first - 1]) first--;
      if (last - first + 1 < most && this.data.lines[last + 1]) last++;
    }
    const [start, length] = this.data.spans[last];
    this.view = { first, last, from: this.data.spans[first][0], to: start + length };
    this.scale = Math.max(this.width - 2 * Drawing.MARGIN, 1) / (this.view.to - this.view.from);
    return this.view;
  }

  pixel(x) {
    return Drawing.MARGIN + (x - this.view.from) * this.scale;
  }

  placeOf(event) {
    return this.view.from + (event.clientX - this.svg.getBoundingClientRect().left - Drawing.MARGIN) / this.scale;
  }

  draw(line, stand, greatestDeflection) {
    const shape = this.shape(stand);
    const magnified = greatestDeflection ? Drawing.SAG / greatestDeflection : 0;
    const deck = shape.map(([x, w]) => [this.pixel(x), Drawing.DECK + w * magnified]);
    this.parts = [];
    const { words, units } = this.data;
    this.text(0, 14, words.shape.replace("{unit}", units.length), "title");
    this.text(0, Drawing.LINE[0] - 30, words.line, "title");
    const ordinateAt = this.influenceLine(line);
    this.supports(shape, deck, greatestDeflection);
    this.path(deck, "beam");
    this.hinges(deck);
    const cut = this.pixel(line.section.x);
    this.path([[cut, Drawing.DECK - 12], [cut, Drawing.DECK + 40]], "cut");
    this.path([[cut, Drawing.LINE[0] - 10], [cut, Drawing.LINE[1] + 10]], "cut");
    this.loads(stand, line, deck, ordinateAt);
    this.svg.replaceChildren(...this.parts);
  }

  // [x, w] at eighths of the spans in view: each w is the load's effect on that section's own line.
  shape(stand) {
    const points = [];
    for (let span = this.view.first; span <= this.view.last; span++) {
      const [start, length] = this.data.spans[span];
      if (!this.deflectionLines.has(span)) {
        const offsets = Array.from({ length: 9 }, (_, step) => (length * step) / 8);
        const sections = offsets.map((offset) => ({ span, offset, side: 1, x: start + offset }));
        this.deflectionLines.set(span, sections.map((section) => new InfluenceLine(this.data, "w", section)));
      }
      const lines = this.deflectionLines.get(span).slice(0, span < this.view.last ? 8 : 9);
      points.push(...lines.map((line) => [line.section.x, stand.effect(line)]));
    }
    return points;
  }

  nodes(deck) {
    return deck.filter((_, index) => index % 8 === 0).map(([x, y], index) => {
      const number = this.view.first + index;
      const [kind, jointed] = this.data.supports[number];
      return { number, kind, jointed, x, y, index: 8 * index };
    });
  }

  supports(shape, deck, greatestDeflection) {
    const nodes = this.nodes(deck).filter(({ kind }) => kind !== "none");
    const gap = Math.min(100, ...nodes.slice(1).map(({ x }, index) => x - nodes[index].x));
    const half = Math.max(Math.min(gap * 0.3, 20), 3);
    const [water, ground] = [Drawing.DECK + 26, Drawing.DECK + 70];
    const hulls = nodes.filter(({ kind }) => kind === "pontoon");
    if (hulls.length) {
      const [left, right] = [Math.max(hulls[0].x - gap / 2, 0), hulls.at(-1).x + gap / 2];
      this.add("rect", { x: left, y: water, width: right - left, height: ground - water }, "water");
      this.path([[left, water], [right, water]], "surface");
    }
    let written = -Infinity;
    for (const { kind, x, y, index } of nodes) {
      if (kind === "pontoon") {
        const side = [[x + half, y], [x + half, y + 36], [x + half * 0.6, y + 42]];
        this.path(side.concat(side.map(([at, depth]) => [2 * x - at, depth]).reverse()), "support", true);
      } else if (kind === "pinned") {
        this.path([[x, y], [x + 7, y + 12], [x - 7, y + 12]], "support", true);
      } else if (kind === "fixed") {
        this.add("rect", { x: x - 3, y: y - 11, width: 6, height: 22 }, "solid");
      } else {
        const turns = kind === "spring" ? [0, 0, 1, -1, 1, -1, 1, -1, 0, 0] : [0, 0];
        this.path(turns.map((side, at) => [x + 4 * side, y + ((ground - y) * at) / (turns.length - 1)]), "stroke");
        this.path([[x - 7, ground], [x + 7, ground]], "stroke");
      }
      const text = this.numbers.beside(shape[index][1], greatestDeflection, 3);
      const room = 7 * this.numbers.beside(-greatestDeflection, greatestDeflection, 3).length;
      const fits = x - written >= room && Math.min(x, this.width - x) >= 3.2 * text.length;
      if (kind !== "pinned" && kind !== "fixed" && fits) {
        this.text(x, ground + 16, text, "sinking");
        written = x;
      }
    }
  }

  hinges(deck) {
    for (const { jointed, x, y } of this.nodes(deck)) if (jointed) this.add("circle", { cx: x, cy: y, r: 3 }, "support");
  }

  // Gives the function from an ordinate to its height on the sheet.
  influenceLine(line) {
    const [top, bottom] = Drawing.LINE;
    const { from, to, first, last } = this.view;
    const outline = line.peak ? line.outline(from, to) : [];
    const values = outline.map(([, y]) => y);
    const [low, high] = [Math.min(0, ...values), Math.max(0, ...values)];
    const height = (y) => (high > low ? top + ((bottom - top) * (y - low)) / (high - low) : (top + bottom) / 2);
    const axis = height(0);
    if (outline.length) {
      const points = outline.map(([x, y]) => [this.pixel(x), height(y)]);
      this.path([[points[0][0], axis], ...points, [points.at(-1)[0], axis]], "under", true);
      this.path(points, "line");
    }
    this.path([[this.pixel(from), axis], [this.pixel(to), axis]], "stroke");
    let written = -Infinity;
    for (let node = first; node <= last + 1; node++) {
      const x = this.pixel(node > last ? to : this.data.spans[node][0]);
      if (this.data.supports[node][0] !== "none") this.path([[x, axis], [x + 3, axis + 5], [x - 3, axis + 5]], "solid", true);
      if (x - written < 10 + 7 * String(last).length) continue;
      this.text(x, Drawing.HEIGHT - 8, String(node), "number");
      written = x;
    }
    return height;
  }

  loads(stand, line, deck, ordinateAt) {
    const { from, to } = this.view;
    const onDeck = (x) => {
      const right = deck.findIndex(([at]) => at >= this.pixel(x));
      if (right <= 0) return deck.at(right)[1];
      const [[x0, y0], [x1, y1]] = [deck[right - 1], deck[right]];
      return y0 + ((y1 - y0) * (this.pixel(x) - x0)) / (x1 - x0);
    };
    const band = ([start, end], lift, depth, style) => {
      const [left, right] = [Math.max(start, from), Math.min(end, to)];
      if (right <= left) return;
      const between = deck.filter(([x]) => x > this.pixel(left) && x < this.pixel(right));
      const base = [[this.pixel(left), onDeck(left)], ...between, [this.pixel(right), onDeck(right)]];
      const raised = (by) => base.map(([x, y]) => [x, y - by]);
      this.path([...raised(lift), ...raised(lift + depth).reverse()], style, true);
      const under = line.outline(left, right).map(([x, y]) => [this.pixel(x), ordinateAt(y)]);
      this.path([[this.pixel(left), ordinateAt(0)], ...under, [this.pixel(right), ordinateAt(0)]], "covered", true);
    };
    stand.lanes.forEach((ends) => band(ends, 2, 6, "lane"));
    stand.tracks.forEach((ends) => band(ends, 2, 12, "load"));

    const heaviest = Math.max(...stand.axles.map((axle) => axle.weight));
    const margin = this.data.tolerance;
    let largest = null;
    for (const axle of stand.axles) {
      const [x, y] = [this.pixel(axle.x), onDeck(axle.x) - 2];
      const within = axle.x >= from - margin && axle.x <= to + margin;
      const style = axle.counted && within ? "load" : "idle";
      const tail = y - 18 - (14 * axle.weight) / heaviest;
      const side = [[0, y], [4.5, y - 10], [1.2, y - 10], [1.2, tail]];
      this.path([...side, ...side.map(([dx, at]) => [-dx, at]).reverse()].map(([dx, at]) => [x + dx, at]), style, true);
      if (!within) continue;
      const ordinate = line.ordinate(axle.x, axle.side);
      this.path([[x, ordinateAt(0)], [x, ordinateAt(ordinate)]], "stroke");
      this.add("circle", { cx: x, cy: ordinateAt(ordinate), r: 3 }, axle.counted ? "solid" : "support");
      if (!largest || Math.abs(ordinate) > Math.abs(largest.ordinate)) largest = { x, ordinate };
    }
    if (largest) {
      const text = `η = ${this.numbers.beside(largest.ordinate, line.peak, 4)}`;
      const x = Math.min(Math.max(largest.x, 3.5 * text.length), this.width - 3.5 * text.length);
      this.text(x, ordinateAt(largest.ordinate) + (largest.ordinate < 0 ? -7 : 18), text, "ordinate");
    }
  }

  path(points, style, closed = false) {
    const steps = points.map(([x, y]) => `${x.toFixed(1)},${y.toFixed(1)}`);
    this.add("path", { d: `M${steps.join(" ")}${closed ? "Z" : ""}` }, style);
  }

  text(x, y, content, style) {
    this.add("text", { x, y }, style).textContent = content;
  }

  add(name, attributes, style) {
    const element = document.createElementNS(this.svg.namespaceURI, name);
    for (const [key, value] of Object.entries({ ...attributes, class: style })) element.setAttribute(key, value);
    this.parts.push(element);
    return element;
  }
}
