// Solving, and changing a plan. A change is written into the tables, whose `current` column becomes
// the present plan, and those are solved again. So the command line is always true.
const LIMITS = {
  time: "The time ran out before this plan was proven best.",
  stall: "The search found nothing better for a while, but this plan is not proven best.",
  stop: "You stopped the search; this is the best plan that it had.",
  memory: "Memory ran short before this plan was proven best.",
};

async function solved(base, hopeless = []) {
  const search = watchSearch(hopeless);
  try {
    const plan = await runSolver(base);
    return { ...base, plan: plan.limit === "stop" && search.hasStalled ? { ...plan, limit: "stall" } : plan };
  } finally {
    search.end();
  }
}

// The objectives for whose proof a change does not wait: that of moves is often out of reach, and so
// is any that the present plan lacks.
const hopelessProofs = () => ["moves", ...data.objectives.filter(({ value, bound }) => value !== bound).map(({ name }) => name)];

function searchLonger() {
  const seconds = String(Math.ceil(Math.max(10, 6 * state.plan.seconds)));
  act(async () => showSolved({ ...state, flags: withFlag(state.flags, "time-limit", seconds) }, true));
}

function limitNews({ limit, data: { hasSchedule } }) {
  const words = hasSchedule ? LIMITS[limit] : limit && "The search ended before it had a plan.";
  return words ? [`${words} `, ...(["time", "stall"].includes(limit) ? [button("Search longer", searchLonger, "cure"), " "] : [])] : [];
}

// A plan is only as right as the reading of its tables.
function doubtNews({ messages }) {
  const see = button(`See ${counted(messages.length, "note")}`, () => (tell(), goToCell(messages[0].role ?? "jobs", messages[0].line)), "cure");
  return messages.length ? ["Were your tables read as you meant? ", see] : [];
}

async function showSolved(base, keepsView = false) {
  const next = await solved(base);
  ui.keepsView = keepsView;
  await commit(next);
  tell([...limitNews(next.plan), ...doubtNews(next.reading)]);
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
  const file = (await plan.files).present;
  if (!(file instanceof Blob)) throw new Error(file);
  const tables = await withEdited(state, "jobs", file);
  let flags = withFlag(state.flags, "objective", [...new Set([...objectivesOf(state), "moves"])].join(","));
  const isOpenEnded = reading.openEnded || (state.isOpenEnded && flags["machine-count"] === String(machines.length));
  // Machines that only the jobs implied must outlast a change, and a fleet of any size needs a spare.
  if (isOpenEnded) flags = withFlag(flags, "machine-count", String(Math.max(machines.length, plan.data.machinesUsed + 1)));
  else if (!tables.machines && !flags["machine-count"]) tables.machines = await newTable("machines", ["id"], machines.map(({ name }) => [name]));
  return { ...(await mustRead({ tables, flags, isExample: state.isExample })), isOpenEnded };
}

// Its cells are written into empty lines, as any change is.
async function newTable(role, headers, body) {
  const edited = { delimiter: ",".charCodeAt(0), headerLine: 1 };
  const table = { name: `${role}-edited.csv`, bytes: new TextEncoder().encode("\n".repeat(body.length + 1)), edited };
  const changes = [headers, ...body].flatMap((row, at) => row.map((value, column) => ({ line: at + 1, column, value })));
  const sheet = { ...edited, columns: headers };
  return { ...table, bytes: await bytesOf(await ask("amend", { tables: { [role]: table }, flags: {}, role, sheet, changes })) };
}

function movesNews() {
  const out = moves.filter((job) => job.machine < 0).length;
  if (!moves.length) return "Nothing else had to move.";
  const list = moves.slice(0, 4).map((job) => `${job.id} ${job.machine < 0 ? "is left out" : `to ${namesOf(job.machines)}`}`);
  const more = moves.length > list.length ? `, and ${grouped(moves.length - list.length)} more${out ? ` (${grouped(out)} left out in all)` : ""}` : "";
  return `${counted(moves.length, "job")} had to move: ${list.join(", ")}${more}.`;
}

// `change` gives the tables for a problem. If those have no schedule, the present plan stays.
function replan(done, change, { onUnread, otherwise = [], sent = null } = {}) {
  if (pending) return;
  hand.sent = sent;
  redraw();
  act(async () => {
    const base = await fromPresentPlan();
    let problem;
    try {
      problem = await mustRead({ ...base, tables: await change(base) });
    } catch (error) {
      if (!onUnread || !error.isUnread) throw error;
      return onUnread(error.message);
    }
    const next = await solved({ ...problem, isOpenEnded: base.isOpenEnded }, hopelessProofs());
    const { conflict, hasSchedule, status } = next.plan.data;
    if (hasSchedule) {
      await commit(next);
      return tell([`${done} ${movesNews()} `, ...limitNews(next.plan), button("Undo", undo, "cure")]);
    }
    const cause = conflict ?? (status === "infeasible" ? "the required jobs would not all fit" : "the search ended before it found a way");
    const inConflict = (await inSlices(arrange(next.plan.data))).leftOut.map((job) => jobs[job.index]).filter(Boolean);
    const locks = inConflict.filter((job) => job.locked && job !== sent?.job).slice(0, MOST_OFFERED);
    const cures = locks.map((job) => button(`Unlock ${job.id}`, () => lockJob(job), "cure"));
    tell([`That cannot be done: ${cause}. The plan is unchanged. `, ...otherwise, ...cures], "error");
    return setConflict(inConflict);
  }).then(() => (hand.sent = null));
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

function changeJob(job, values, done, sent) {
  const change = (base) => {
    const sheet = base.reading.sheets.jobs;
    return amended(base, "jobs", cellsByMeaning(sheet, sheet.lines.filter((_, row) => base.reading.rowJobs[row] === job.index), values));
  };
  replan(done, change, { sent });
}

// Of a job on several machines, it is the seat on the row `from` that moves.
function moveJob(job, from, to) {
  const current = [...job.machines.filter((seat) => seat !== from), to].map((seat) => machines[seat].name).join("|");
  changeJob(job, { current, locked: "yes" }, `${job.id} is now locked to ${machines[to].name}.`, { job, from, to });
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
