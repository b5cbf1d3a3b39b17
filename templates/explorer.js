// The explorer's controls: what is chosen, where the load stands, and the sum that results.
"use strict";

class Explorer {
  constructor(root) {
    this.root = root;
    root.hidden = false;
    this.data = JSON.parse(root.querySelector("#explorer-data").textContent);
    this.numbers = new Numbers(this.data.point);
    this.drawing = new Drawing(root.querySelector(".explorer-drawing"), this.data, this.numbers);
    this.controls = Object.fromEntries([...root.querySelectorAll("[name]")].map((control) => [control.name, control]));
    this.typicalSpan = this.data.length / this.data.count;
    this.decimals = Math.max(3 - Math.floor(Math.log10(this.typicalSpan)), 0);
    this.listen();
    this.start();
  }

  // It opens on the first vehicle at its worst, or on the unit load at the middle section.
  start() {
    if (this.data.loads.length > 1) this.controls.load.value = "1 0";
    const [index, sense] = this.load.worst.M ?? [Math.floor(this.sections.length / 2), 0];
    this.chooseSection(index);
    this.govern(this.load.governing.M[2 * index + sense] ? sense : 1 - sense);
  }

  get effect() {
    return this.controls.effect.value;
  }

  get sections() {
    return this.data.sections[this.effect];
  }

  get load() {
    return this.data.loads[this.controls.load.value.split(" ")[0]];
  }

  get alternative() {
    return this.load.alternatives[this.controls.load.value.split(" ")[1]];
  }

  get hasVehicle() {
    return this.alternative.axles.length > 0 || this.alternative.track !== null;
  }

  listen() {
    const on = (name, type, act) => this.controls[name].addEventListener(type, act);
    on("effect", "change", () => {
      const distances = this.sections.map(({ x }) => Math.abs(x - this.line.section.x));
      this.chooseSection(distances.lastIndexOf(Math.min(...distances)));
      this.restand();
    });
    on("section", "input", () => {
      this.chooseSection(Number(this.controls.section.value));
      this.restand();
    });
    on("load", "change", () => this.restand());
    on("position", "input", () => this.moveTo(Number(this.controls.position.value)));
    on("x", "change", () => {
      const x = this.numbers.parse(this.controls.x.value);
      Number.isNaN(x) ? this.show() : this.moveTo(x);
    });
    on("turn", "click", () => {
      const [left, right] = this.movable().extent;
      const facing = -this.stand.facing;
      this.setStand(Stand.vehicle(this.alternative, facing, facing > 0 ? right : left));
    });
    on("maximum", "click", () => this.govern(0));
    on("minimum", "click", () => this.govern(1));
    on("worst", "click", () => {
      const [index, sense] = this.load.worst[this.effect];
      this.chooseSection(index);
      this.govern(sense);
    });
    this.root.querySelector("form").addEventListener("submit", (event) => event.preventDefault());
    this.listenForDrags(this.drawing.svg);
    new ResizeObserver(() => this.drawing.measure() && this.show()).observe(this.drawing.svg);
  }

  listenForDrags(svg) {
    let grip = null; // from the pointer to the front of the load
    const follow = (event) => {
      if (grip !== null) this.moveTo(Number((this.drawing.placeOf(event) + grip).toFixed(this.decimals)));
    };
    svg.addEventListener("pointerdown", (event) => {
      if (!this.hasVehicle || event.button !== 0) return;
      const [x, stand] = [this.drawing.placeOf(event), this.movable()];
      const [left, right] = stand.extent;
      const slack = 14 / this.drawing.scale;
      const isOnIt = x >= left - slack && x <= right + slack;
      grip = stand.front - (isOnIt && right > left ? x : (left + right) / 2);
      svg.setPointerCapture(event.pointerId);
      if (event.pointerType === "mouse" && !isOnIt) follow(event); // a finger may only be about to scroll
    });
    svg.addEventListener("pointermove", follow);
    svg.addEventListener("lostpointercapture", () => (grip = null));
  }

  chooseSection(index) {
    this.index = index;
    this.line = new InfluenceLine(this.data, this.effect, this.sections[index]);
    this.drawing.frame(this.line.section);
  }

  // Lane loads and convoys were placed for one line, so on another the vehicle stands alone where it was.
  restand() {
    if (!this.hasVehicle) return this.govern(this.sense ?? 0);
    const { from, to } = this.drawing.view;
    const front = this.stand.front >= from && this.stand.front <= to ? this.stand.front : this.line.section.x;
    this.setStand(Stand.vehicle(this.alternative, this.stand.facing, front));
  }

  movable() {
    if (!this.remark || this.stand.isWhole(this.data.length)) return this.stand;
    return Stand.vehicle(this.alternative, this.stand.facing, this.stand.front ?? this.line.section.x);
  }

  // The front goes from where the load enters the drawing to where it has left it.
  range(stand) {
    const { from, to } = this.drawing.view;
    const [left, right] = stand.extent;
    return stand.facing > 0 ? [from, to + right - left] : [from - (right - left), to];
  }

  moveTo(x) {
    const stand = this.movable();
    const [least, most] = this.range(stand);
    this.setStand(stand.movedTo(Math.min(Math.max(x, least), most)));
  }

  govern(sense) {
    const placement = this.load.governing[this.effect][2 * this.index + sense];
    this.sense = sense;
    if (!placement) return this.setStand(new Stand(this.alternative, this.stand?.facing ?? 1), "none");
    this.controls.load.value = `${this.data.loads.indexOf(this.load)} ${placement[0]}`;
    const stand = Stand.governing(this.load, placement, this.line.section, this.data.length);
    this.setStand(stand, sense ? "minimum" : "maximum");
  }

  // Only a position from the engine comes with a remark.
  setStand(stand, remark = "") {
    Object.assign(this, { stand, remark });
    this.show();
  }

  show() {
    this.drawing.frame(this.line.section);
    this.drawing.draw(this.line, this.stand, this.load.deflection);
    this.showControls();
    this.showSum(this.stand.terms(this.line));
  }

  showControls() {
    const { section, position, x, turn, worst } = this.controls;
    section.max = this.sections.length - 1;
    section.value = this.index;
    section.ariaValueText = this.root.querySelector(".section-name").textContent = this.sectionName();
    worst.hidden = !this.load.worst[this.effect];
    position.disabled = x.disabled = !this.hasVehicle;
    turn.hidden = this.alternative.axles.length < 2;
    const stand = this.hasVehicle ? this.movable() : null;
    x.value = stand === this.stand ? this.place(stand.front) : ""; // the front of a partial vehicle is not known
    if (!stand) return;
    const step = 10 ** (1 - this.decimals);
    const [least, most] = this.range(stand);
    const onGrid = (value, round) => (round(value / step) * step).toFixed(this.decimals);
    Object.assign(position, { min: onGrid(least, Math.floor), max: onGrid(most, Math.ceil), step: step.toPrecision(1) });
    position.value = stand.front;
    position.ariaValueText = `${this.place(stand.front)} ${this.data.units.length}`;
  }

  sectionName() {
    const { words, units } = this.data;
    const { span, side, support, sided, x } = this.line.section;
    const atSupport = sided ? (side < 0 ? words.leftOf : words.rightOf) : words.atSupport;
    const where = support === undefined ? words.inSpan.replace("{span}", span + 1) : atSupport.replace("{support}", support);
    return `x = ${this.place(x)} ${units.length}, ${where}`;
  }

  place(x) {
    return this.numbers.short(x, this.decimals + 1);
  }

  showSum(terms) {
    const { words, units } = this.data;
    const unit = { M: `${units.force}·${units.length}`, V: units.force, w: units.length, R: units.force }[this.effect];
    const total = terms.reduce((sum, term) => sum + term.product, 0);
    const { axles, track, udl, factor } = this.alternative;
    const weight = axles.reduce((sum, [, own]) => sum + own, 0) + (track ? track[0] * track[1] : 0);
    const size = Math.max(this.line.peak * factor * (weight || udl * this.typicalSpan), this.line.peak && Math.abs(total));

    const hasFactor = terms.some((term) => term.factor && term.factor !== 1);
    const kinds = new Set(terms.map((term) => (term.places.length > 1 ? "q·A" : "P·η")));
    const formula = [...(kinds.size ? kinds : ["P·η"])].map((kind) => `Σ ${hasFactor ? "f·" : ""}${kind}`).join(" + ");
    const element = (name, text) => Object.assign(document.createElement(name), { textContent: text });
    const value = Object.assign(element("data", this.numbers.beside(total, size)), { value: total });
    const italics = `${this.effect} = ${formula} = `.split(/([A-Za-zη])/).map((part, at) => (at % 2 ? element("i", part) : part));
    this.root.querySelector(".sum").replaceChildren(...italics, value, `\u00a0${unit}`);
    this.root.querySelector(".explorer-sum .remark").textContent = this.remarks().join(" ");

    const rows = terms.map((term) => {
      const isStrip = term.places.length > 1;
      const cells = [
        words[term.kind],
        term.places.map((x) => this.numbers.fixed(x, this.decimals + 1)).join(" … "),
        this.numbers.short(term.amount, 5 - Math.floor(Math.log10(term.amount || 1))),
        this.numbers.beside(term.ordinate, this.line.peak * (isStrip ? term.places[1] - term.places[0] : 1), 6),
        this.numbers.short(term.factor, 4),
        this.numbers.beside(term.product, size),
      ];
      const row = document.createElement("tr");
      row.append(...cells.map((text) => element("td", text)));
      return row;
    });
    this.root.querySelector("tbody").replaceChildren(...rows);
  }

  remarks() {
    const { words, count } = this.data;
    const { first, last } = this.drawing.view;
    const { udl, convoy } = this.alternative;
    const isAlone = !this.stand.lanes.length && (udl || (convoy && this.stand.isSingle));
    const shown = words.shown.replace("{first}", first + 1).replace("{last}", last + 1);
    return [words[this.remark] ?? (isAlone ? words.alone : ""), last - first + 1 < count ? shown : ""].filter(Boolean);
  }
}

new Explorer(document.getElementById("explorer"));
