// What goes on paper: the charts in strips that are wide enough for names, and a work list per machine.

// A strip's width in pixels, before it is scaled to the page, and what it holds legibly.
const STRIP_WIDTH = 860;
const JOBS_PER_STRIP = 20;
const ROWS_PER_STRIP = 25;

// More is over 500 pages, which browsers take minutes to lay out.
const MOST_PRINTED_OPERATIONS = 25_000;
const canPrintAll = operationCount <= MOST_PRINTED_OPERATIONS;

function drawStrip(factory, from, to, firstMachine) {
  const lanes = factory.lanes.slice(firstMachine, firstMachine + ROWS_PER_STRIP);
  const frame = new Frame(STRIP_WIDTH, from, to, firstMachine, lanes.length);
  const rows = lanes.map(lane => drawRow(frame, lane));
  const viewBox = `0 0 ${frame.width} ${frame.height}`;
  const layers = [drawAxis(frame), ...drawCurve(frame, factory), ...rows, drawBreaks(frame)];
  const chart = svg("svg", { class: "chart", viewBox }, layers);
  return html("figure", {}, [html("h4", {}, [`${factory.name}, ${clock.period(from, to)}`]), chart]);
}

/** The stretch that is in view, cut at whole ticks into as many strips as its jobs need. */
function stripsOf(factory, view) {
  const from = Math.floor(view.from);
  const to = Math.min(Math.ceil(view.to), Math.max(1, factory.end));
  const jobsInView = factory.jobs.length * (to - from) / Math.max(1, factory.end);
  const count = canPrintAll ? Math.ceil(jobsInView / JOBS_PER_STRIP) : 1;
  const length = Math.ceil((to - from) / count);

  const strips = [];
  for (let start = from; start < to; start += length) {
    for (let machine = 0; machine < machineCount; machine += ROWS_PER_STRIP) {
      strips.push(drawStrip(factory, start, Math.min(to, start + length), machine));
    }
  }
  return strips;
}

function printedCharts(schedule, view) {
  const title = html("h2", { class: "name" }, [`${shop.name}. ${schedule.headline}`]);
  const strips = schedule.usedFactories.flatMap(factory => stripsOf(factory, view));
  return [html("section", {}, [title, byId("legend").cloneNode(true), ...strips])];
}

function printedLists(schedule, lanes) {
  return lanes.map(lane => html("section", {}, [workListOf(schedule, lane)]));
}

/** The sections for "chart", "list", "lists" or "plan". The last follows the page's own summary and job order. */
function printedSections(what, schedule, view, shownLane) {
  const allLanes = schedule.usedFactories.flatMap(factory => factory.lanes);
  switch (what) {
    case "chart":
      return printedCharts(schedule, view);
    case "list":
      return printedLists(schedule, [shownLane]);
    case "lists":
      return printedLists(schedule, allLanes);
    default:
      return [
        ...printedCharts(schedule, { from: 0, to: view.end }),
        ...printedLists(schedule, canPrintAll ? allLanes : [shownLane]),
      ];
  }
}
