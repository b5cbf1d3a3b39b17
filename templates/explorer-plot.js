// The lower half of the explorer's drawing: the influence line, with its scales and its ordinates.
"use strict";

class LinePlot {
  static TITLE = 196; // heights in pixels from the top
  static TOP = 228;
  static BOTTOM = 338;
  static SUPPORTS = 374;
  static RULER = 382;
  static LINE_HEIGHT = 13;
  static LEAST_WRITTEN = 2e-3; // of the largest ordinate

  constructor(sheet, numbers) {
    Object.assign(this, { sheet, numbers, data: sheet.data });
  }

  draw(line, stand) {
    const { sheet } = this;
    const { from, to } = sheet.view;
    const outline = line.peak ? line.outline(from, to) : [];
    const [low, high] = [Math.min, Math.max].map((pick) => outline.reduce((most, [, y]) => pick(most, y), 0));
    const isDownward = this.data.downward.includes(line.effect);
    const [lowAt, highAt] = isDownward ? [LinePlot.TOP, LinePlot.BOTTOM] : [LinePlot.BOTTOM, LinePlot.TOP];
    this.height = (y) => lowAt + (highAt - lowAt) * (high > low ? (y - low) / (high - low) : 0.5);
    // Very small and very large ordinates are written in a power of ten, which the title gives.
    const size = Math.max(high, -low) || 1;
    this.power = size >= 0.01 && size < 1e4 ? 0 : 3 * Math.floor(Math.log10(size) / 3);
    this.size = size / 10 ** this.power;

    this.title(line, isDownward);
    if (outline.length) {
      this.shade(outline, "under");
      for (const [start, end] of [...stand.lanes, ...stand.tracks]) {
        this.shade(line.outline(Math.max(start, from), Math.min(end, to)), "covered");
      }
      this.scale(low, high);
      sheet.path(outline.map((point) => this.point(point)), "line");
    }
    sheet.path([this.point([from, 0]), this.point([to, 0])], "stroke");
    const cut = sheet.pixel(line.section.x);
    sheet.path([[cut, LinePlot.TOP - 10], [cut, LinePlot.BOTTOM + 10]], "cut");
    this.supports();
    this.ruler();
    if (outline.length) this.ordinates(line, stand, size);
    else sheet.text(sheet.pixel((from + to) / 2), this.height(0) - 20, this.data.words.zero, "note");
  }

  point([x, y]) {
    return [this.sheet.pixel(x), this.height(y)];
  }

  shade(points, style) {
    if (!points.length) return;
    this.sheet.path([[points[0][0], 0], ...points, [points.at(-1)[0], 0]].map((point) => this.point(point)), style, true);
  }

  title(line, isDownward) {
    const { words, ordinateUnits } = this.data;
    const unit = [this.power ? this.numbers.power(this.power) : "", ordinateUnits[line.effect]].filter(Boolean).join(" ");
    const name = unit ? words.lineIn.replace("{unit}", unit) : words.line;
    this.sheet.text(0, LinePlot.TITLE, (isDownward ? words.downward : words.upward).replace("{name}", name), "title");
  }

  scale(low, high) {
    const { sheet } = this;
    const unit = 10 ** this.power;
    for (const [value, text] of this.numbers.ticks(low / unit, high / unit, 5)) {
      const y = this.height(value * unit);
      sheet.path([[Sheet.LEFT - 4, y], [sheet.pixel(sheet.view.to), y]], "grid");
      sheet.text(Sheet.LEFT - 7, y + 4, text, "scale");
    }
  }

  supports() {
    const { sheet } = this;
    const axis = this.height(0);
    let written = -Infinity;
    for (const { number, kind, x } of sheet.supports) {
      const at = sheet.pixel(x);
      if (kind !== "none") sheet.path([[at, axis - 3], [at, axis + 3]], "stroke");
      if (at - written < 10 + Sheet.LETTER * String(number).length) continue;
      sheet.text(at, LinePlot.SUPPORTS, String(number), "number");
      written = at;
    }
  }

  ruler() {
    const { sheet } = this;
    const { from, to } = sheet.view;
    sheet.path([[sheet.pixel(from), LinePlot.RULER], [sheet.pixel(to), LinePlot.RULER]], "rule");
    for (const [x, text] of this.numbers.ticks(from, to, sheet.width / 60)) {
      sheet.path([[sheet.pixel(x), LinePlot.RULER], [sheet.pixel(x), LinePlot.RULER + 4]], "rule");
      sheet.text(sheet.pixel(x), LinePlot.RULER + 18, text, "ruler");
    }
    const title = this.data.words.ruler.replace("{unit}", this.data.units.length);
    sheet.text(sheet.pixel((from + to) / 2), LinePlot.RULER + 36, title, "note");
  }

  // Those under the axles first, then the peaks, then those over the supports: each if there is room left for it.
  ordinates(line, stand, size) {
    const { sheet } = this;
    const { from, to } = sheet.view;
    const { tolerance } = this.data;
    const loaded = [];
    for (const axle of stand.axles.filter(({ x }) => x >= from - tolerance && x <= to + tolerance)) {
      const point = [axle.x, line.ordinate(axle.x, axle.side)];
      const [cx, cy] = this.point(point);
      sheet.path([[cx, this.height(0)], [cx, cy]], "stroke");
      sheet.add("circle", { cx, cy, r: 3 }, axle.counted ? "solid" : "support");
      loaded.push(point);
    }
    const jumps = (x) => line.effect === "V" && Math.abs(x - line.section.x) <= tolerance;
    const overSupports = sheet.supports.filter(({ x }) => !jumps(x)).map(({ x }) => [x, line.ordinate(x)]);
    this.boxes = [];
    for (const point of loaded.sort((a, b) => Math.abs(b[1]) - Math.abs(a[1]))) this.write(point, "ordinate loaded");
    for (const point of [line.extreme(from, to, 1), line.extreme(from, to, -1), ...overSupports]) {
      if (Math.abs(point[1]) < LinePlot.LEAST_WRITTEN * size || !this.write(point, "ordinate")) continue;
      const [cx, cy] = this.point(point);
      sheet.add("circle", { cx, cy, r: 1.8 }, "solid");
    }
  }

  // On the side away from the axis. Gives false if another figure is in the way.
  write(point, style) {
    const text = this.numbers.beside(point[1] / 10 ** this.power, this.size, 4);
    const [half, [at, height]] = [(Sheet.LETTER * text.length) / 2, this.point(point)];
    const x = Math.min(Math.max(at, Sheet.LEFT + half - 3), this.sheet.width - half);
    const y = height + (height > this.height(0) ? 17 : -7);
    const isInTheWay = (box) => Math.abs(box.x - x) < box.half + half + 3 && Math.abs(box.y - y) < LinePlot.LINE_HEIGHT;
    if (this.boxes.some(isInTheWay)) return false;
    this.boxes.push({ x, y, half });
    this.sheet.text(x, y, text, style).dataset.x = point[0];
    return true;
  }
}
