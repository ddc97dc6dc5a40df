// The job order of each factory, the work list of each machine, the late jobs, and the route of one job.

function sequenceOf(factory) {
  const look = job => factory.tardiness.has(job) ? { class: "late" } : {};
  const jobs = factory.jobs.map(job => html("li", { "data-job": job, ...look(job) }, [jobName(job)]));
  return html("div", {}, [html("h4", {}, [factory.name]), html("ol", { class: "jobs" }, jobs)]);
}

/** To follow a job's name or its times; empty if it has no due date. */
function dueRemark(factory, job) {
  const late = factory.tardiness.has(job) ? `, ${lengthOf(factory.tardiness.get(job))} late` : "";
  return (shop.due?.[job] ? `; due ${shop.due[job]}` : "") + late;
}

/** The latest first. */
function lateJobsOf(schedule) {
  const row = (tag, attributes, [name, ...others]) =>
    html("tr", attributes, [html(tag, { class: "name" }, [name]), ...others.map(text => html(tag, {}, [text]))]);
  const rows = schedule.late.toSorted((one, other) => other[1] - one[1]).map(([job, tardiness]) => {
    const { factory, end } = routeOf(schedule, job);
    const cells = [jobName(job), factory.index + 1, shop.due[job], clock.at(end), lengthOf(tardiness)];
    return row("td", { "data-job": job }, cells);
  });
  const head = html("thead", {}, [row("th", {}, ["Job", "Factory", "Due", "Done", "Late by"])]);
  return html("table", {}, [head, html("tbody", {}, rows)]);
}

function describeRoute({ job, factory, position, start, end }) {
  const row = shop.jobsAreRows ? "" : ` (row ${job + 1})`;
  const place = `no. ${position + 1} of ${factory.jobs.length} in factory ${factory.index + 1}`;
  const stops = factory.lanes
    .filter(lane => lane.ends[position] > lane.starts[position])
    .map(lane => `${machineName(lane.machine)}: ${clock.period(lane.starts[position], lane.ends[position])}`);
  return [
    html("strong", {}, [jobTitle(job)]),
    `${row}: ${place}, ${clock.period(start, end)}${dueRemark(factory, job)}.`,
    html("button", { type: "button", class: "link", "data-job": job }, ["Zoom to it"]),
    html("div", {}, [stops.join(" · ")]),
  ];
}

/** What the operator does about a wait; empty if the machine stays on. */
function switchingAdvice(lane, wait) {
  if (lane.waits[wait] !== OFF) {
    return "";
  }

  const off = clock.end(lane.waitStart(wait));
  const on = clock.start(lane.waitEnd(wait));
  if (wait === 0) {
    return `Leave off; on by ${on}`;
  }
  return wait === lane.starts.length ? `Switch off at ${off}` : `Switch off at ${off}; on again by ${on}`;
}

function workRow(attributes, [order, job, ...times], remark, isSwitch) {
  return html("tr", attributes, [
    html("td", {}, [order]),
    html("td", { class: "name" }, [job]),
    ...times.map(time => html("td", {}, [time])),
    html("td", { class: isSwitch ? "remark switch" : "remark" }, [remark]),
    html("td", { class: "done" }),
  ]);
}

function workRows(lane) {
  const rows = [];
  const atFirst = switchingAdvice(lane, 0);
  if (atFirst !== "") {
    rows.push(workRow({}, ["", "", ...lane.setups ? [""] : [], "", ""], atFirst, true));
  }

  for (const [position, job] of lane.factory.jobs.entries()) {
    const start = lane.starts[position];
    const end = lane.ends[position];
    const passes = start === end;
    const advice = switchingAdvice(lane, position + 1);
    const remark = [passes ? "No work here" : "", advice].filter(text => text !== "").join(". ");
    const setup = lane.setupStart(position) < start ? clock.start(lane.setupStart(position)) : "";
    const times = [...lane.setups ? [setup] : [], clock.start(start), passes ? clock.start(start) : clock.end(end)];
    const cells = [position + 1, jobName(job), ...times];
    rows.push(workRow({ "data-job": job, class: passes ? "passes" : "" }, cells, remark, advice !== ""));
  }
  return rows;
}

/** The title is part of the table's head, so that every printed page repeats it. */
function workListOf(schedule, lane) {
  const columns = [
    html("th", {}, ["No."]),
    html("th", { class: "name" }, ["Job"]),
    ...lane.setups ? [html("th", {}, [clock.heading("Set up from")])] : [],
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
