// The job order of each factory, the work list of each machine, and the route of one job.

function sequenceOf(factory) {
  const jobs = factory.jobs.map(job => html("li", { "data-job": job }, [jobName(job)]));
  return html("div", {}, [html("h4", {}, [factory.name]), html("ol", { class: "jobs" }, jobs)]);
}

function describeRoute({ job, factory, position, start, end }) {
  const row = shop.jobsAreRows ? "" : ` (row ${job + 1})`;
  const place = `no. ${position + 1} of ${factory.jobs.length} in factory ${factory.index + 1}`;
  const stops = factory.lanes
    .filter(lane => lane.ends[position] > lane.starts[position])
    .map(lane => `${machineName(lane.machine)}: ${clock.period(lane.starts[position], lane.ends[position])}`);
  return [
    html("strong", {}, [jobTitle(job)]),
    `${row}: ${place}, ${clock.period(start, end)}.`,
    html("button", { type: "button", class: "link", "data-job": job }, ["Zoom to it"]),
    html("div", {}, [stops.join(" · ")]),
  ];
}

/** What the operator does about a wait; empty if the machine stays on. */
function switchingAdvice(lane, wait) {
  if (lane.waits[wait] !== OFF) {
    return "";
  }

  const off = clock.moment(lane.waitStart(wait));
  const on = clock.moment(lane.waitEnd(wait));
  if (wait === 0) {
    return `Leave off; on by ${on}`;
  }
  return wait === lane.starts.length ? `Switch off at ${off}` : `Switch off at ${off}; on again by ${on}`;
}

function workRow(attributes, [order, job, start, end], remark, isSwitch) {
  return html("tr", attributes, [
    html("td", {}, [order]),
    html("td", { class: "name" }, [job]),
    html("td", {}, [start]),
    html("td", {}, [end]),
    html("td", { class: isSwitch ? "remark switch" : "remark" }, [remark]),
    html("td", { class: "done" }),
  ]);
}

function workRows(lane) {
  const rows = [];
  const atFirst = switchingAdvice(lane, 0);
  if (atFirst !== "") {
    rows.push(workRow({}, ["", "", "", ""], atFirst, true));
  }

  for (const [position, job] of lane.factory.jobs.entries()) {
    const start = lane.starts[position];
    const end = lane.ends[position];
    const passes = start === end;
    const advice = switchingAdvice(lane, position + 1);
    const remark = [passes ? "No work here" : "", advice].filter(text => text !== "").join(". ");
    const cells = [position + 1, jobName(job), clock.moment(start), clock.moment(end)];
    rows.push(workRow({ "data-job": job, class: passes ? "passes" : "" }, cells, remark, advice !== ""));
  }
  return rows;
}

/** The title is part of the table's head, so that every printed page repeats it. */
function workListOf(schedule, lane) {
  const columns = [
    html("th", {}, ["No."]),
    html("th", { class: "name" }, ["Job"]),
    html("th", {}, [clock.heading("Start")]),
    html("th", {}, [clock.heading("End")]),
    html("th", { class: "remark" }, ["Switching"]),
    html("th", { class: "done" }, ["Done"]),
  ];
  const title = html("th", { class: "title name", colspan: columns.length }, [
    `${lane.factory.name}: ${machineName(lane.machine)}`,
    html("small", {}, [`${shop.name}. ${schedule.headline}`]),
  ]);
  const head = html("thead", {}, [html("tr", {}, [title]), html("tr", {}, columns)]);
  return html("table", { class: "work-list" }, [head, html("tbody", {}, workRows(lane))]);
}
