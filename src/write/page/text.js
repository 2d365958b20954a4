// The words around the chart. Users' text enters the page only as text nodes.
const PAGE_OF_ROWS = 50;
// Of each objective: what is best, and the name of its figure if the totals do not give that.
const AIMS = {
  weight: { aim: "the most weight" },
  machines: { aim: "the least cost of machines", noun: "cost" },
  moves: { aim: "the fewest moves" },
  time: { aim: "the most time in jobs", figure: "Time in jobs", timed: true },
  spare: { aim: "the least spare capacity", figure: "Spare capacity" },
  travel: { aim: "the least travel", figure: "Travel" },
  balance: { aim: "the lightest load on the busiest machine", figure: "Busiest machine", timed: true },
};

function make(tag, ...children) {
  const node = document.createElement(tag);
  node.append(...children);
  return node;
}

function meaning() {
  const list = (objectives) => objectives.map((objective) => AIMS[objective.name].aim).join(", then ");
  const aim = list(data.objectives);
  const proven = data.objectives.findIndex((objective) => objective.value !== objective.bound);
  if (data.status === "optimal") return `Proven to have ${aim}.`;
  if (data.status === "feasible" && proven > 0)
    return `Proven to have ${list(data.objectives.slice(0, proven))}, but not ${list(data.objectives.slice(proven))}.`;
  if (data.status === "feasible") return `Keeps every rule, but is not proven to have ${aim}.`;
  if (data.status === "unknown") return "A limit came before any schedule that meets the requirements.";
  if (data.conflict) return `No schedule exists: ${data.conflict}.`;
  if (data.target === null) return "The required jobs cannot all be placed.";
  return `No schedule reaches a weight of ${grouped(data.target)}.`;
}

function writeHeader() {
  const words = { optimal: "✓ Optimal", feasible: "Feasible", infeasible: "✕ Infeasible", unknown: "Unknown" };
  Object.assign(element("status"), { textContent: words[data.status], className: data.status });
  element("meaning").textContent = meaning();
  const gap = data.gap > 0 && data.hasSchedule ? ` gap ${(100 * data.gap).toPrecision(2)}%` : "";
  const unit = (name) => (AIMS[name].timed && timeKind !== "number" ? " min" : "");
  const figures = [
    [data.hasSchedule, "Jobs placed", jobs.length - leftOut.length, ` of ${grouped(jobs.length)}`],
    [data.hasSchedule, "Machines used", data.machinesUsed, ` of ${grouped(machines.length)}`],
    [data.hasSchedule && data.cost !== String(data.machinesUsed), "Cost", data.cost, ""],
    [data.hasSchedule && jobs.some((job) => job.home >= 0), "Moves", data.moves, ""],
    [data.hasSchedule, "Weight", data.weight, ""],
    ...data.objectives.map(({ name, value }) => [data.hasSchedule && AIMS[name].figure, AIMS[name].figure, value, unit(name)]),
    [data.target !== null, "Target", data.target, ""],
    ...data.objectives.map(({ name, value, bound }, at) => [
      bound !== null && (at === 0 || data.hasSchedule),
      `Bound on ${AIMS[name].noun ?? name}`,
      bound,
      unit(name) + (at === 0 ? gap : ""),
      data.hasSchedule && value === bound ? "reached" : "",
    ]),
  ];
  element("figures").replaceChildren();
  for (const [, name, value, note, className = ""] of figures.filter((figure) => figure[0]))
    element("figures").append(Object.assign(make("div", make("dt", name), make("dd", grouped(value), make("small", note))), { className }));
  element("about").textContent = `slotfit ${data.version}, method ${data.method}`;
}

// Shows the facts that have a value, beside the point (x, y) of the chart.
function showDetails(title, facts, x, y) {
  const panel = element("details");
  const lines = facts.filter((fact) => fact[1]).flatMap(([name, value]) => [make("dt", name), make("dd", value)]);
  panel.replaceChildren(make("strong", title), make("dl", ...lines));
  panel.hidden = false;
  const chart = element("chart").getBoundingClientRect();
  const below = chart.top + y + 18;
  const top = below + panel.offsetHeight < innerHeight ? below : below - 36 - panel.offsetHeight;
  const left = Math.min(chart.left + x + 12, innerWidth - panel.offsetWidth - 20);
  Object.assign(panel.style, { left: `${Math.max(4, left)}px`, top: `${Math.max(4, top)}px` });
}

// Fills a section's table a page at a time. The first cell of each row is a button.
function fillTable(section, items, cellsOf, onChoose) {
  const body = section.querySelector("tbody");
  const more = section.querySelector(".more");
  const headers = section.querySelectorAll("th");
  const addPage = (count) => {
    for (const item of items.slice(body.rows.length, body.rows.length + count)) {
      const [name, ...rest] = cellsOf(item);
      const button = Object.assign(make("button", name), { onclick: () => onChoose(item) });
      const cells = [button, ...rest].map((cell, at) => Object.assign(make("td", cell), { className: headers[at].className }));
      body.append(make("tr", ...cells));
    }
    more.hidden = body.rows.length === items.length;
    more.textContent = `Show more (${grouped(items.length - body.rows.length)} left)`;
  };
  more.onclick = () => addPage(10 * PAGE_OF_ROWS);
  body.replaceChildren();
  addPage(PAGE_OF_ROWS);
  section.hidden = !items.length;
}

function writeLeftOut(onChoose) {
  const section = element("left-out");
  const listed = leftOut.filter((job) => job.matches);
  const title = data.hasSchedule ? "Left out" : "Jobs that cannot be placed together";
  section.querySelector("h2").textContent = `${title} (${grouped(listed.length)})`;
  fillTable(section, listed, (job) => [job.id, job.startText, job.endText, grouped(job.weight), job.reason], onChoose);
}

function writeMoves(onChoose) {
  const section = element("moves");
  const listed = moves.filter((job) => job.matches);
  section.querySelector("h2").textContent = `Moves (${grouped(listed.length)})`;
  fillTable(section, listed, (job) => [job.id, job.from, namesOf(job.machines) || "left out", job.startText, job.endText], onChoose);
}

function writeMachines(onChoose) {
  const about = (machine) => machineFacts(machine).filter((fact) => fact[1]).map((fact) => fact.join(": "));
  const cellsOf = (machine) => [machine.name, grouped(machine.jobCount), grouped(machine.weight), percent(machine.use), about(machine).join(" · ")];
  fillTable(element("machines"), machines, cellsOf, onChoose);
}
