// Solving, and changing a plan. A change is written into the tables, whose `current` column becomes
// the present plan, and those are solved again. So the command line is always true.
const LIMITS = {
  time: "The time ran out before this plan was proven best.",
  stop: "You stopped the search; this is the best plan that it had.",
  memory: "Memory ran short before this plan was proven best.",
};

async function solved(base) {
  showSearch(true);
  try {
    return { ...base, plan: await runSolver(base) };
  } finally {
    showSearch(false);
  }
}

function searchLonger() {
  const seconds = String(Math.ceil(Math.max(10, 6 * state.plan.seconds)));
  setFlags(["time-limit", seconds]);
  solve();
}

function limitNews({ limit, data: { hasSchedule } }) {
  const words = hasSchedule ? LIMITS[limit] : limit && "The search ended before it had a plan.";
  return words ? [`${words} `, ...(limit === "time" ? [button("Search longer", searchLonger, "cure")] : [])] : [];
}

async function showSolved(base) {
  const next = await solved(base);
  Object.assign(ui, { view: "plan", keepsView: false });
  commit(next);
  tell(limitNews(next.plan));
}

const solve = () => act(() => (state.reading.failed ? goToCell(state.reading.messages[0].role ?? "jobs", state.reading.messages[0].line) : showSolved(state)));

async function mustRead(base) {
  const next = await reread(base);
  if (next.reading.failed) throw Object.assign(new Error(next.reading.messages[0].text), { isUnread: true });
  return next;
}

// The present plan as a problem: every job is at home where it stands, and moves count.
async function fromPresentPlan() {
  const { reading, plan } = state;
  const file = (await plan.files).updateCsv;
  if (!(file instanceof Blob)) throw new Error(file);
  const tables = withEdited(state, "jobs", await file.arrayBuffer());
  let flags = withFlag(state.flags, "objective", [...new Set([...objectivesOf(state), "moves"])].join(","));
  const isOpenEnded = reading.openEnded || (state.isOpenEnded && flags["machine-count"] === String(machines.length));
  // Machines that only the jobs implied must outlast a change, and a fleet of any size needs a spare.
  if (isOpenEnded) flags = withFlag(flags, "machine-count", String(Math.max(machines.length, plan.data.machinesUsed + 1)));
  else if (!tables.machines && !flags["machine-count"]) tables.machines = await newTable("machines", ["id"], machines.map(({ name }) => [name]));
  return { ...(await mustRead({ tables, flags, isExample: state.isExample })), isOpenEnded };
}

// Its cells are written into empty lines, as any change is.
async function newTable(role, headers, body) {
  const table = { name: `${role}-edited.csv`, bytes: new TextEncoder().encode("\n".repeat(body.length + 1)), isEdited: true };
  const changes = [headers, ...body].flatMap((row, at) => row.map((value, column) => ({ line: at + 1, column, value })));
  const sheet = { delimiter: ",".charCodeAt(0), headerLine: 1, columns: headers };
  return { ...table, bytes: new Uint8Array(await ask("amend", { tables: { [role]: table }, flags: {}, role, sheet, changes })) };
}

function movesNews() {
  const moved = jobs.filter((job) => job.moved);
  const out = moved.filter((job) => job.machine < 0).length;
  if (!moved.length) return "Nothing else had to move.";
  const list = moved.slice(0, 4).map((job) => `${job.id} ${job.machine < 0 ? "is left out" : `to ${namesOf(job.machines)}`}`);
  const more = moved.length > list.length ? `, and ${grouped(moved.length - list.length)} more${out ? ` (${grouped(out)} left out in all)` : ""}` : "";
  return `${counted(moved.length, "job")} had to move: ${list.join(", ")}${more}.`;
}

// `change` gives the tables for a problem. If those have no schedule, the present plan stays.
function replan(done, change, { onUnread, otherwise = [] } = {}) {
  if (pending) return;
  act(async () => {
    const base = await fromPresentPlan();
    let problem;
    try {
      problem = await mustRead({ ...base, tables: await change(base) });
    } catch (error) {
      if (!onUnread || !error.isUnread) throw error;
      return onUnread(error.message);
    }
    const next = await solved({ ...problem, isOpenEnded: base.isOpenEnded });
    const { conflict, hasSchedule, status, jobs: listed } = next.plan.data;
    if (hasSchedule) {
      ui.view = "plan";
      commit(next);
      return tell([`${done} ${movesNews()} `, ...limitNews(next.plan), button("Undo", undo, "cure")]);
    }
    const cause = conflict ?? (status === "infeasible" ? "the required jobs would not all fit" : "the search ended before it found a way");
    tell([`That cannot be done: ${cause}. The plan is unchanged. `, ...otherwise], "error");
    return setConflict(jobs.filter((job) => makeJob(listed[job.index], job.index).conflicts));
  });
}

// Changes for one row, by the meanings of the columns. A column that the table lacks is added.
function cellsByMeaning({ columns, headerLine }, lines, values, isNew = false) {
  let width = columns.length;
  return Object.entries(values).flatMap(([name, value]) => {
    const found = columns.findIndex((column) => column.meaning === name);
    const column = found < 0 ? width++ : found;
    return [...(found < 0 ? [{ line: headerLine, column, value: name }] : []), ...lines.map((line) => ({ line, column, value, isNew }))];
  });
}

function changeJob(job, values, done) {
  replan(done, (base) => {
    const sheet = base.reading.sheets.jobs;
    return amended(base, "jobs", cellsByMeaning(sheet, sheet.lines.filter((_, row) => base.reading.rowJobs[row] === job.index), values));
  });
}

// Of a job on several machines, it is the seat on the row `from` that moves.
function moveJob(job, from, to) {
  const current = [...job.machines.filter((seat) => seat !== from), to].map((seat) => machines[seat].name).join("|");
  changeJob(job, { current, locked: "yes" }, `${job.id} is now locked to ${machines[to].name}.`);
}

const lockJob = (job) => changeJob(job, { locked: job.locked ? "no" : "yes" }, `${job.id} is ${job.locked ? "free to move" : "locked"}.`);
const requireJob = (job) => changeJob(job, { required: job.required ? "no" : "yes" }, `${job.id} is ${job.required ? "no longer" : "now"} required.`);

// `cells` has a value or null for each column that the table had.
function withRow(base, role, cells, values = {}) {
  const sheet = base.reading.sheets[role];
  const line = sheet.lines.at(-1) ?? sheet.headerLine;
  const own = cells.map((value, column) => ({ line, column, value, isNew: true })).filter((cell) => cell.value !== null);
  return amended(base, role, [...own, ...cellsByMeaning(sheet, [line], values, true)]);
}

function addRequest(cells, required, onUnread) {
  const change = async (base) => {
    const tables = await withRow(base, "jobs", cells, { required: required ? "yes" : "no" });
    const { reading } = await mustRead({ ...base, tables });
    if (reading.jobCount > base.reading.jobCount) return tables;
    throw Object.assign(new Error("this row would be no new job; it is skipped, or its name is taken"), { isUnread: true });
  };
  const otherwise = required ? [button("Add it as a wish", () => addRequest(cells, false, onUnread), "cure")] : [];
  replan("The request is added.", change, { onUnread, otherwise });
}

function addClosure(cells, onUnread) {
  const change = async (base) =>
    base.reading.sheets.closures ? withRow(base, "closures", cells) : { ...base.tables, closures: await newTable("closures", CLOSURE_COLUMNS, [cells]) };
  replan("The machine is closed for that time.", change, { onUnread });
}
