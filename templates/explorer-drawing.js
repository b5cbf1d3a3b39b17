// The upper half of the explorer's drawing: the bent bridge with its loads.
"use strict";

class Drawing {
  static DECK = 76; // the unloaded beam, in pixels from the top
  static SAG = 21; // the greatest deflection that the load can cause
  static WATER = Drawing.DECK + 26;
  static GROUND = Drawing.DECK + 70;
  static POINTS_IN_A_SPAN = 8;

  constructor(sheet, numbers) {
    Object.assign(this, { sheet, numbers, data: sheet.data, deflectionLines: new Map() });
  }

  draw(line, stand, greatestDeflection) {
    const { sheet, data } = this;
    const shape = this.shape(stand);
    const magnified = greatestDeflection ? Drawing.SAG / greatestDeflection : 0;
    this.deck = shape.map(([x, w]) => [sheet.pixel(x), Drawing.DECK + w * magnified]);
    sheet.text(0, 14, data.words.shape.replace("{unit}", data.units.length), "title");
    const supports = sheet.supports.filter(({ kind }) => kind !== "none");
    const gap = Math.min(100, ...supports.slice(1).map(({ x }, index) => (x - supports[index].x) * sheet.scale));
    this.water(supports, gap);
    this.beds();
    for (const { kind, x } of supports) this.support(kind, sheet.pixel(x), this.onDeck(x), gap);
    this.sinkings(shape, greatestDeflection);
    sheet.path(this.deck, "beam");
    for (const { jointed, x } of sheet.supports) {
      if (jointed) sheet.add("circle", { cx: sheet.pixel(x), cy: this.onDeck(x), r: 3 }, "support");
    }
    const cut = sheet.pixel(line.section.x);
    sheet.path([[cut, Drawing.DECK - 12], [cut, Drawing.DECK + 40]], "cut");
    stand.lanes.forEach((ends) => this.band(ends, -2, -8, "lane"));
    stand.tracks.forEach((ends) => this.band(ends, -2, -14, "load"));
    this.axles(stand);
  }

  // Points [x, w] along the elements in view: each w is the load's effect on that section's own line.
  shape(stand) {
    const { first, last } = this.sheet.view;
    const points = [];
    for (let element = first; element <= last; element++) {
      if (!this.deflectionLines.has(element)) {
        const [start, length] = this.data.elements[element];
        const share = length / this.data.spans[this.data.offered[element].span].length;
        const steps = Math.max(Math.round(Drawing.POINTS_IN_A_SPAN * share), 3);
        const sections = Array.from({ length: steps + 1 }, (_, step) => ({ element, side: 1, x: start + (length * step) / steps }));
        this.deflectionLines.set(element, sections.map((section) => new InfluenceLine(this.data, "w", section)));
      }
      const lines = this.deflectionLines.get(element).slice(element > first ? 1 : 0);
      points.push(...lines.map((line) => [line.section.x, stand.effect(line)]));
    }
    return points;
  }

  onDeck(x) {
    const at = this.sheet.pixel(x);
    const right = this.deck.findIndex(([own]) => own >= at);
    if (right <= 0) return this.deck.at(right)[1];
    const [[x0, y0], [x1, y1]] = [this.deck[right - 1], this.deck[right]];
    return y0 + ((y1 - y0) * (at - x0)) / (x1 - x0);
  }

  // The spans in view that float or lie on a foundation.
  get bedded() {
    const { from, to } = this.sheet.view;
    const { tolerance, spans } = this.data;
    return Object.values(spans).filter(({ bed, start, length }) => bed && start < to - tolerance && start + length > from + tolerance);
  }

  water(supports, gap) {
    const { sheet } = this;
    const wet = [
      ...supports.filter(({ kind }) => kind === "pontoon").map(({ x }) => sheet.pixel(x)),
      ...this.bedded.filter(({ bed }) => bed === "hull").flatMap(({ start, length }) => [sheet.pixel(start), sheet.pixel(start + length)]),
    ];
    if (!wet.length) return;
    const [left, right] = [Math.max(Math.min(...wet) - gap / 2, 0), Math.min(Math.max(...wet) + gap / 2, sheet.width)];
    sheet.add("rect", { x: left, y: Drawing.WATER, width: right - left, height: Drawing.GROUND - Drawing.WATER }, "water");
    sheet.path([[left, Drawing.WATER], [right, Drawing.WATER]], "surface");
  }

  beds() {
    for (const { bed, start, length } of this.bedded) {
      if (bed === "hull") this.band([start, start + length], 0, 40, "support");
      else this.band([start, start + length], 0, 14, "foundation");
    }
  }

  support(kind, x, y, gap) {
    const { sheet } = this;
    if (kind === "pontoon") {
      const half = Math.max(Math.min(gap * 0.3, 16), 3);
      const side = [[x + half, y], [x + half, y + 36], [x + half * 0.6, y + 42]];
      sheet.path(side.concat(side.map(([at, depth]) => [2 * x - at, depth]).reverse()), "support", true);
    } else if (kind === "pinned") {
      sheet.path([[x, y], [x + 7, y + 12], [x - 7, y + 12]], "support", true);
    } else if (kind === "fixed") {
      sheet.add("rect", { x: x - 3, y: y - 11, width: 6, height: 22 }, "solid");
    } else {
      const turns = kind === "spring" ? [0, 0, 1, -1, 1, -1, 1, -1, 0, 0] : [0, 0];
      sheet.path(turns.map((side, at) => [x + 4 * side, y + ((Drawing.GROUND - y) * at) / (turns.length - 1)]), "stroke");
      sheet.path([[x - 7, Drawing.GROUND], [x + 7, Drawing.GROUND]], "stroke");
    }
  }

  // The deflection under each support that yields, and at the ends of bedded spans, as far as there is room.
  sinkings(shape, greatestDeflection) {
    const { sheet, numbers, data } = this;
    const room = Sheet.LETTER * numbers.beside(-greatestDeflection, greatestDeflection, 3).length;
    let written = -Infinity;
    for (const { kind, number, x } of sheet.supports) {
      const yields = kind === "none" ? data.spans[number]?.bed || data.spans[number - 1]?.bed : kind !== "pinned" && kind !== "fixed";
      const text = numbers.beside(shape.find(([at]) => at >= x - data.tolerance)[1], greatestDeflection, 3);
      const half = (Sheet.LETTER * text.length) / 2;
      const at = Math.min(Math.max(sheet.pixel(x), half), sheet.width - half);
      if (!yields || at - written < room) continue;
      sheet.text(at, Drawing.GROUND + 16, text, "sinking");
      written = at;
    }
  }

  // A strip that follows the deck between two places, from `near` to `far` pixels below it.
  band([start, end], near, far, style) {
    const { sheet } = this;
    const [left, right] = [Math.max(start, sheet.view.from), Math.min(end, sheet.view.to)];
    if (right <= left) return;
    const between = this.deck.filter(([x]) => x > sheet.pixel(left) && x < sheet.pixel(right));
    const base = [[sheet.pixel(left), this.onDeck(left)], ...between, [sheet.pixel(right), this.onDeck(right)]];
    const lowered = (by) => base.map(([x, y]) => [x, y + by]);
    sheet.path([...lowered(near), ...lowered(far).reverse()], style, true);
  }

  axles(stand) {
    const { from, to } = this.sheet.view;
    const { tolerance } = this.data;
    const heaviest = Math.max(...stand.axles.map((axle) => axle.weight));
    for (const axle of stand.axles) {
      const [x, y] = [this.sheet.pixel(axle.x), this.onDeck(axle.x) - 2];
      const style = axle.counted && axle.x >= from - tolerance && axle.x <= to + tolerance ? "load" : "idle";
      const side = [[0, y], [4.5, y - 10], [1.2, y - 10], [1.2, y - 18 - (14 * axle.weight) / heaviest]];
      const outline = [...side, ...side.map(([dx, at]) => [-dx, at]).reverse()];
      this.sheet.path(outline.map(([dx, at]) => [x + dx, at]), style, true);
    }
  }
}
