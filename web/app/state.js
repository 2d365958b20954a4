// A state is the tables and flags, how they were read, and perhaps their plan. None is ever changed:
// an action makes a new one, and undo goes back to an old one.
const MOST_UNDONE = 30;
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

function commit(next) {
  past.push(state);
  past.splice(0, past.length - MOST_UNDONE);
  future.length = 0;
  state = next;
  render();
}

function travelInTime(from, to) {
  return act(() => {
    if (!from.length) return;
    to.push(state);
    state = from.pop();
    ui.view = state.plan ? "plan" : "tables";
    render();
  });
}

const undo = () => travelInTime(past, future);
const redo = () => travelInTime(future, past);

async function reread({ tables, flags, isExample }) {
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

const fileOf = (name) => name.replace(/(\.xl[st][xm])#.*$/is, "$1");
const stemOf = (name) => name.replace(/\.xl[st][xm]#/i, "-").replace(/\.\w+$/, "").replace(/-(edited|updated)$/, "");

// Puts CSV in a table's place. The sheets that came along with a workbook of jobs stay.
function withEdited({ tables, reading }, role, bytes) {
  const along = Object.entries(reading.sheets).map(([other, { name }]) => [other, { ...tables.jobs, name }]);
  const name = `${stemOf(tables[role]?.name ?? reading.sheets[role]?.name ?? role)}-edited.csv`;
  return { ...Object.fromEntries(along), ...tables, [role]: { name, bytes: new Uint8Array(bytes), isEdited: true } };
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
