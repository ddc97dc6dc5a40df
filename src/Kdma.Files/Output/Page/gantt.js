// The charts on the screen, and what the pointer does on them.

// Rows further than this from the window are drawn when scrolling brings them near. In pixels.
const DRAWN_BEYOND_WINDOW = 300;

// A pointer that moves less between press and release has clicked. In pixels.
const SHORTEST_DRAG = 4;
const TIP_OFFSET = 14;

// The wheel's travel that doubles the scale, and that of a line for wheels that count lines. In pixels.
const WHEEL_PER_DOUBLING = 200;
const WHEEL_PER_LINE = 33;

// A wheel that has just scrolled the page goes on scrolling it when a chart passes under the pointer.
const SCROLL_PAUSE_MILLISECONDS = 300;

class FactoryChart {
  constructor(factory) {
    this.factory = factory;
    this.element = svg("svg", { class: "chart", role: "img", "aria-label": factory.title });
  }

  clear(frame, route) {
    this.frame = frame;
    this.route = route?.factory === this.factory ? route : null;
    this.rows = null;
    this.drawnMachines = new Set();
    fill(this.element, { width: frame.width, height: frame.height }, []);
    this.element.classList.toggle("following", route !== null);
    this.element.replaceChildren();
  }

  /** Draws what is missing near the window, given where the chart's top is in it. */
  complete(top) {
    const first = Math.max(0, this.frame.machineAt(-top - DRAWN_BEYOND_WINDOW));
    const last = Math.min(machineCount - 1, this.frame.machineAt(innerHeight - top + DRAWN_BEYOND_WINDOW));
    for (let machine = first; machine <= last; machine++) {
      if (!this.drawnMachines.has(machine)) {
        this.rows ??= this.drawLayers();
        this.rows.append(drawRow(this.frame, this.factory.lanes[machine]));
        this.drawnMachines.add(machine);
      }
    }
  }

  drawLayers() {
    const rows = svg("g");
    this.element.append(drawAxis(this.frame), ...drawCurve(this.frame, this.factory), rows, drawBreaks(this.frame));
    if (this.route) {
      this.element.append(drawRoute(this.frame, this.route));
    }
    return rows;
  }

  /** The time under the pointer and the machine's lane, if any; null beside the bars. */
  placeOf(event) {
    const box = this.element.getBoundingClientRect();
    const x = event.clientX - box.left;
    if (x < this.frame.left || x > this.frame.right) {
      return null;
    }

    const y = event.clientY - box.top;
    const isOnCurve = y > AXIS_HEIGHT && y < this.frame.top;
    const lane = this.factory.lanes[this.frame.machineAt(y)];
    return { time: this.frame.timeAt(x), lane, curveOf: isOnCurve ? this.factory : null };
  }
}

/** The work, setup, wait or emission at a place in a chart; null if there is none. */
function activityAt(place) {
  if (place?.curveOf) {
    return { ...emissionAt(place.curveOf, place.time), job: null };
  }
  if (!place?.lane) {
    return null;
  }

  const { lane, time } = place;
  const position = lane.firstEndingAfter(time);
  if (lane.starts[position] <= time) {
    const job = lane.factory.jobs[position];
    const what = jobTitle(job) + dueRemark(lane.factory, job);
    return { lane, job, what, start: lane.starts[position], end: lane.ends[position] };
  }
  if (lane.setupStart(position) <= time) {
    const job = lane.factory.jobs[position];
    const what = `Setup for ${jobTitle(job)}`;
    return { lane, job, what, start: lane.setupStart(position), end: lane.starts[position] };
  }

  const what = { [IDLE]: "Idle (powered)", [OFF]: "Switched off" }[lane.waits[position]];
  const end = lane.waitEnd(position);
  return what && time < end ? { lane, job: null, what, start: lane.waitStart(position), end } : null;
}

function showTip(event, activity) {
  const tip = byId("tip");
  tip.hidden = activity === null;
  if (activity) {
    const { what, lane, start, end } = activity;
    tip.textContent = `${what}\n${lane ? machineName(lane.machine) : "Grid"}: ${clock.period(start, end)}`;
    tip.style.left = "0";
    const lastLeft = document.documentElement.clientWidth - tip.offsetWidth - TIP_OFFSET;
    tip.style.left = `${clamp(event.clientX + TIP_OFFSET, 0, lastLeft)}px`;
    tip.style.top = `${Math.min(event.clientY + TIP_OFFSET, innerHeight - tip.offsetHeight)}px`;
  }
}

class Gantt {
  charts = [];
  route = null;
  drag = null;
  lastScroll = -Infinity;
  view = new View(() => this.draw());

  /** onPick gets the job that was clicked, or null for a click beside all work. */
  constructor(container, onPick) {
    this.container = container;
    this.onPick = onPick;
    addEventListener("resize", () => this.draw());
    addEventListener("scroll", event => {
      this.lastScroll = event.timeStamp;
      this.complete();
    });
  }

  show(schedule, route) {
    this.route = route;
    this.charts = [];
    this.container.replaceChildren();
    for (const factory of schedule.factories) {
      this.container.append(html("h4", {}, [factory.title]));
      if (factory.isUsed) {
        const chart = new FactoryChart(factory);
        this.listenTo(chart);
        this.charts.push(chart);
        this.container.append(chart.element);
      }
    }
    this.view.setEnd(schedule.makespan);
  }

  follow(route) {
    this.route = route;
    this.draw();
  }

  /** Follows a job and zooms to it. Its chart is scrolled to just below the controls, unless it is in sight. */
  reveal(route) {
    this.route = route;
    const chart = this.charts.find(each => each.factory === route.factory).element;
    const top = chart.previousSibling.getBoundingClientRect().top - byId("controls").offsetHeight;
    if (top < 0 || chart.getBoundingClientRect().bottom > innerHeight) {
      scrollBy(0, top);
    }
    this.view.showRoute(route);
  }

  draw() {
    // While the page is laid out for paper, these charts are hidden and have no width.
    const width = this.container.clientWidth;
    if (width === 0) {
      return;
    }

    const frame = new Frame(width, this.view.from, this.view.to);
    for (const chart of this.charts) {
      chart.clear(frame, this.route);
    }
    byId("tip").hidden = true;
    this.complete();

    // The charts' height may have brought a scroll bar, or taken it away.
    if (this.container.clientWidth < width) {
      this.draw();
    }
  }

  complete() {
    // All are measured first, as measuring after drawing lays the page out again.
    const tops = this.charts.map(chart => chart.element.getBoundingClientRect().top);
    for (const [index, chart] of this.charts.entries()) {
      chart.complete(tops[index]);
    }
  }

  listenTo(chart) {
    const element = chart.element;
    element.addEventListener("wheel", event => this.turnWheel(chart, event), { passive: false });
    element.addEventListener("pointerdown", event => this.press(chart, event));
    element.addEventListener("pointermove", event => this.movePointer(chart, event));
    element.addEventListener("pointerup", event => this.release(chart, event));
    element.addEventListener("pointerleave", event => {
      this.drag = null;
      showTip(event, null);
    });
  }

  turnWheel(chart, event) {
    const place = chart.placeOf(event);
    const isScrolling = event.timeStamp - this.lastScroll < SCROLL_PAUSE_MILLISECONDS;
    const cannotZoomOut = this.view.showsAll && event.deltaY > 0;
    const belongsToPage = !event.ctrlKey && (isScrolling || cannotZoomOut);
    if (!place || belongsToPage) {
      return;
    }

    event.preventDefault();
    const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : WHEEL_PER_LINE;
    const isSideways = event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY);
    if (isSideways) {
      this.view.move((event.deltaX || event.deltaY) * unit * chart.frame.ticksPerPixel);
    } else {
      this.view.zoom(2 ** (-event.deltaY * unit / WHEEL_PER_DOUBLING), place.time);
    }
  }

  press(chart, event) {
    if (event.button !== 0) {
      return;
    }

    this.drag = { x: event.clientX, from: this.view.from, hasMoved: false };
    chart.element.setPointerCapture(event.pointerId);
  }

  movePointer(chart, event) {
    if (!this.drag) {
      showTip(event, activityAt(chart.placeOf(event)));
      return;
    }

    const distance = event.clientX - this.drag.x;
    this.drag.hasMoved ||= Math.abs(distance) >= SHORTEST_DRAG;
    if (this.drag.hasMoved) {
      this.view.show(this.drag.from - distance * chart.frame.ticksPerPixel, this.view.length);
    }
  }

  release(chart, event) {
    const isClick = this.drag !== null && !this.drag.hasMoved;
    this.drag = null;
    if (isClick) {
      this.container.focus({ preventScroll: true });
      this.onPick(activityAt(chart.placeOf(event))?.job ?? null);
    }
  }
}
