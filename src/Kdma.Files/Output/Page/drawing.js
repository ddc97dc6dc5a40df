// Draws a stretch of time as SVG, for the screen and for paper. A row is a few paths, however many jobs it has.

// In pixels.
const ROW_HEIGHT = 34;
const AXIS_HEIGHT = 22;
const CURVE_HEIGHT = shop.grid ? 52 : 0;
const RIGHT_MARGIN = 20;
const NAME_GAP = 8;
const WIDEST_MACHINE_NAME = 210;
const WORK_HEIGHT = 28;
const SETUP_HEIGHT = 20;
const IDLE_HEIGHT = 14;
const OFF_HEIGHT = 5;
const BASELINE_SHIFT = 4;
const SPACE_PER_MARK = 60;
const BAR_GAP = 0.6;
const LABEL_PADDING = 3;

// Thinner bars blur, so they are drawn as stretches of work in one colour.
const THINNEST_OWN_BAR = 3;
const LEAST_VISIBLE_GAP = 0.25;

// In a narrow bar the name stands upright, in type of this size.
const UPRIGHT_SIZE = 10;
const LABEL_SIZE = 12;

// On a phone, the machines' names must leave room for the bars.
const MOST_SHARE_FOR_NAMES = 0.25;

// Below so many rows, the axis at the top is out of sight, and is repeated.
const MOST_ROWS_FOR_ONE_AXIS = 10;

// Given out by position, so that neighbours never share one.
const JOB_COLOURS = ["#2f6690", "#3a7d6b", "#6b5b95", "#1f7a8c", "#54733a", "#8a4f7d", "#44589c"];

const ruler = document.createElement("canvas").getContext("2d");
ruler.font = `${LABEL_SIZE}px sans-serif`;
const textWidths = new Map();

function textWidth(text) {
  if (!textWidths.has(text)) {
    textWidths.set(text, ruler.measureText(text).width);
  }
  return textWidths.get(text);
}

function widestThatFits(forms, room) {
  return forms.find(form => textWidth(form) <= room);
}

/** Where times and machines lie in a chart of this width. */
class Frame {
  constructor(width, from, to, firstMachine = 0, rows = machineCount) {
    this.width = width;
    this.from = from;
    this.to = to;
    this.firstMachine = firstMachine;
    this.rows = rows;

    const room = Math.min(WIDEST_MACHINE_NAME, width * MOST_SHARE_FOR_NAMES);
    this.machineLabels = shop.machineNames.map(forms => widestThatFits(forms, room) ?? forms.at(-1));
    const labels = shop.grid ? [...this.machineLabels, "1000 g/kWh"] : this.machineLabels;
    this.left = Math.min(room, Math.max(...labels.map(textWidth))) + 2 * NAME_GAP;
    this.right = width - RIGHT_MARGIN;
    this.top = AXIS_HEIGHT + CURVE_HEIGHT;
    this.bottom = this.top + rows * ROW_HEIGHT;
    this.repeatsAxis = rows > MOST_ROWS_FOR_ONE_AXIS;
    this.height = this.bottom + (this.repeatsAxis ? AXIS_HEIGHT : NAME_GAP);
    this.ticksPerPixel = (to - from) / (this.right - this.left);
  }

  /** Times outside the frame lie on its edges. */
  x(time) {
    return this.left + (clamp(time, this.from, this.to) - this.from) / this.ticksPerPixel;
  }

  timeAt(x) {
    return this.from + (x - this.left) * this.ticksPerPixel;
  }

  y(machine) {
    return this.top + (machine - this.firstMachine + 0.5) * ROW_HEIGHT;
  }

  machineAt(y) {
    return this.firstMachine + Math.floor((y - this.top) / ROW_HEIGHT);
  }
}

/** Bars of one look in one row, added from left to right. Those that are not visibly apart become one. */
class Bars {
  constructor(height, attributes) {
    this.height = height;
    this.attributes = attributes;
    this.spans = [];
  }

  add(left, right) {
    const last = this.spans.at(-1);
    if (last && left - last.right < LEAST_VISIBLE_GAP) {
      last.right = right;
    } else if (right > left) {
      this.spans.push({ left, right });
    }
  }

  draw(y) {
    const top = y - this.height / 2;
    const outline = ({ left, right }) =>
      `M${left.toFixed(2)} ${top}H${right.toFixed(2)}v${this.height}H${left.toFixed(2)}z`;
    return svg("path", { ...this.attributes, d: this.spans.map(outline).join("") });
  }
}

/** As much of a job's name as its bar holds: one element, or none. */
function drawLabel(job, left, right, y) {
  const room = right - left;
  if (room < UPRIGHT_SIZE - 1) {
    return [];
  }

  const x = (left + right) / 2;
  const level = widestThatFits(shop.jobNames[job], room - LABEL_PADDING);
  if (level) {
    return [svg("text", { class: "label", x, y: y + BASELINE_SHIFT }, [level])];
  }

  const scale = UPRIGHT_SIZE / LABEL_SIZE;
  const upright = widestThatFits(shop.jobNames[job], (WORK_HEIGHT - 1) / scale);
  const place = { x: -y, y: x + BASELINE_SHIFT * scale, transform: "rotate(-90)" };
  return upright ? [svg("text", { class: "upright", ...place }, [upright])] : [];
}

function drawRow(frame, lane) {
  const y = frame.y(lane.machine);
  const jobs = lane.factory.jobs;
  const waits = { [IDLE]: new Bars(IDLE_HEIGHT, { class: "idle" }), [OFF]: new Bars(OFF_HEIGHT, { class: "off" }) };
  const stretches = new Bars(WORK_HEIGHT, { fill: JOB_COLOURS[0] });
  const coloured = JOB_COLOURS.map(fill => new Bars(WORK_HEIGHT, { fill }));
  const setups = new Bars(SETUP_HEIGHT, { class: "setup" });
  const late = new Bars(WORK_HEIGHT, { class: "late" });
  const labels = [];

  const first = lane.firstEndingAfter(frame.from);
  const last = lane.firstEndingAfter(frame.to);
  for (let wait = first; wait <= last; wait++) {
    waits[lane.waits[wait]]?.add(frame.x(lane.waitStart(wait)), frame.x(lane.waitEnd(wait)));
  }
  for (let position = first; position <= last && position < jobs.length; position++) {
    const left = frame.x(lane.starts[position]);
    const right = frame.x(lane.ends[position]);
    const isLate = lane.isLate(position);
    if (lane.setupStart(position) < lane.starts[position]) {
      setups.add(frame.x(lane.setupStart(position)), left);
    }
    if (right - left < THINNEST_OWN_BAR) {
      (isLate ? late : stretches).add(left, right);
    } else {
      (isLate ? late : coloured[position % coloured.length]).add(left, right - BAR_GAP);
      labels.push(...drawLabel(jobs[position], left, right, y));
    }
  }

  const place = { class: "machine", x: frame.left - NAME_GAP, y: y + BASELINE_SHIFT };
  const name = svg("text", place, [frame.machineLabels[lane.machine]]);
  const bars = [waits[IDLE], waits[OFF], setups, stretches, ...coloured, late].filter(each => each.spans.length > 0);
  return svg("g", { class: "row" }, [name, ...bars.map(each => each.draw(y)), ...labels]);
}

function drawAxis(frame) {
  const baselines = [AXIS_HEIGHT - NAME_GAP];
  if (frame.repeatsAxis) {
    baselines.push(frame.height - BASELINE_SHIFT);
  }

  const axis = svg("g");
  const spacing = Math.max(SPACE_PER_MARK, textWidth(clock.widestMark(frame.to)) + 2 * NAME_GAP);
  for (const { time, label } of clock.marks(frame.from, frame.to, (frame.right - frame.left) / spacing)) {
    const x = frame.x(time);
    axis.append(svg("path", { class: "grid", d: `M${x} ${AXIS_HEIGHT - BASELINE_SHIFT}V${frame.bottom}` }));
    const inSight = Math.min(x, frame.width - textWidth(label) / 2);
    axis.append(...baselines.map(y => svg("text", { class: "tick", x: inSight, y }, [label])));
  }
  return axis;
}

/** The axis counts working time, so a break between shifts is a line. */
function drawBreaks(frame) {
  const inView = clock.breaks.filter(time => time > frame.from && time < frame.to);
  const places = new Set(inView.map(time => Math.round(frame.x(time))));
  return svg("path", { class: "break", d: [...places].map(x => `M${x} ${AXIS_HEIGHT}V${frame.bottom}`).join("") });
}

/** One job's bars, and a line that leads from each to the next. */
function drawRoute(frame, { job, factory, position }) {
  const corners = [];
  const bars = [];
  for (const lane of factory.lanes) {
    const y = frame.y(lane.machine);
    const left = frame.x(lane.starts[position]);
    const right = frame.x(lane.ends[position]);
    const isInView = lane.ends[position] >= frame.from && lane.starts[position] <= frame.to;
    const hasWork = lane.ends[position] > lane.starts[position];
    corners.push(`${left},${y - WORK_HEIGHT / 2} ${right},${y + WORK_HEIGHT / 2}`);
    if (isInView && hasWork) {
      const width = Math.max(THINNEST_OWN_BAR, right - left);
      bars.push(svg("rect", { class: "followed", x: left, y: y - WORK_HEIGHT / 2, width, height: WORK_HEIGHT }));
      bars.push(...drawLabel(job, left, right, y));
    }
  }
  const line = bars.length > 0 ? [svg("polyline", { class: "route", points: corners.join(" ") })] : [];
  return svg("g", {}, [...line, ...bars]);
}
