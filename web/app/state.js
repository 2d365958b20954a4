// A state is the tables and flags, how they were read, and perhaps their plan. None is ever changed:
// an action makes a new one, and undo goes back to an old one.
const MOST_UNDONE = 30;
const SLICE_MILLIS = 10;
const REPEATABLE = ["column", "where", "default"];
const BLANK = { tables: {}, flags: {}, reading: null, plan: null };
const options = new Map();
const past = [];
const future = [];
let state = BLANK;
let pending = 0;
let queue = Promise.resolve();

// Runs actions one after another. A search under way is stopped for a new one.
function act(action) {
  stopSolver();
  pending++;
  showBusy();
  queue = queue
    .then(() => (tell(), action()))
    .catch((error) => tell(withCures(error.message), "error"))
    .then(() => (pending--, showBusy()));
  return queue;
}

// Runs a generator to its end, and lets the page live meanwhile.
async function inSlices(steps) {
  for (let due = 0; ; ) {
    const { done, value } = steps.next();
    if (performance.now() >= due) due = await nextTask().then(() => performance.now() + SLICE_MILLIS);
    if (done) return value;
  }
}

// A hidden tab has no frames.
const nextFrame = () => new Promise((resolve) => (requestAnimationFrame(resolve), setTimeout(resolve, 50))).then(nextTask);

// A state with a plan opens on it. A large one is drawn a part at a time.
async function enter(next) {
  const isNew = next.plan && next.plan.data !== data;
  if (isNew) ui.arranged = await inSlices(arrange(next.plan.data));
  state = next;
  ui.view = state.plan ? "plan" : "tables";
  render();
  for (const write of isNew ? LISTS : []) {
    if (jobs.length > BATCH) await nextFrame();
    write();
  }
}

function commit(next) {
  past.push(state);
  past.splice(0, past.length - MOST_UNDONE);
  future.length = 0;
  return enter(next);
}

function travelInTime(from, to) {
  return act(async () => {
    if (!from.length) return;
    to.push(state);
    await enter(from.pop());
  });
}

const undo = () => travelInTime(past, future);
const redo = () => travelInTime(future, past);

// The tables beside a calendar tell the time in its zone. Once it has become CSV, a flag must say so.
async function reread({ tables, flags: given, isExample }) {
  const zone = Object.values(tables).find((table) => table.edited?.zone)?.edited.zone;
  const flags = zone && !given.timezone ? withFlag(given, "timezone", zone) : given;
  return { tables, flags, isExample, reading: tables.jobs ? await ask("read", { tables, flags }) : null, plan: null };
}

// `change` gives new tables or flags for the state that it finds.
const revise = (change) => act(async () => commit(await reread({ ...state, ...(await change(state)) })));

// A blank value takes the flag away.
function withFlag(flags, name, value) {
  const { [name]: old = [], ...others } = flags;
  if (!value.length) return others;
  return { ...flags, [name]: REPEATABLE.includes(name) && !Array.isArray(value) ? [...old, value] : value };
}

const setFlags = (...pairs) => revise(({ flags }) => ({ flags: pairs.reduce((all, pair) => withFlag(all, ...pair), flags) }));

const bytesOf = async (blob) => new Uint8Array(await blob.arrayBuffer());
const fileOf = (name) => name.replace(/(\.xl[st][xm])#.*$/is, "$1");
const stemOf = (name) => name.replace(/\.xl[st][xm]#/i, "-").replace(/\.\w+$/, "").replace(/-(edited|updated)$/, "");

// Puts CSV in a table's place. The sheets that came along with a workbook of jobs stay.
// `edited` keeps the table's layout, and the zone or workbook that it first came with.
async function withEdited({ tables, reading }, role, csv) {
  const along = Object.entries(reading.sheets).map(([other, { name }]) => [other, { ...tables.jobs, name }]);
  const all = { ...Object.fromEntries(along), ...tables };
  const { delimiter, headerLine, zone } = reading.sheets[role];
  const edited = { zone, book: all[role].sheets?.length ? fileOf(all[role].name) : null, ...all[role].edited, delimiter, headerLine };
  return { ...all, [role]: { name: `${stemOf(all[role].name)}-edited.csv`, bytes: await bytesOf(csv), edited } };
}

// The tables, with these cells of one changed. Each change has a line, a column and a value.
async function amended(base, role, changes) {
  const { tables, flags, reading } = base;
  return withEdited(base, role, await ask("amend", { tables, flags, role, sheet: reading.sheets[role], changes }));
}

function commandLine({ tables, flags }) {
  const quoted = (word) => (/^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);
  const path = (name) => quoted(/^(-|\d+$|none$)/.test(name) ? `./${name}` : name);
  const words = Object.keys(ROLES).filter((role) => tables[role]).map((role) => (role === "jobs" ? "" : `--${role} `) + path(tables[role].name));
  for (const [name, values] of Object.entries(flags))
    for (const value of [values].flat()) {
      const flag = `--${name.replace("machine-count", "machines")}`;
      words.push(options.get(name).value ? flag + (value.startsWith("-") ? "=" : " ") + quoted(value) : flag);
    }
  return `slotfit solve ${words.join(" ")}`;
}
