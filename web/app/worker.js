// Runs the library. Each request gets a new instance, so that one that fails leaves nothing behind.
"use strict";
/* global nextTask */
// {{pause.js}}
const ROLES = ["jobs", "machines", "closures", "travel"];
const FORMATS = { csv: 0, html: 2, xlsx: 6, ics: 7, updateCsv: 9, updateXlsx: 10 };
const NO_MEMORY = 3;
const FIRST_PAGES = 256;
const PAUSE_MILLIS = 100;
const PAUSE_BYTES = 2 << 20;
const REWINDING = 2;
const PREVIEW_ROWS = 12;
const JOBS_IN_A_PART = 2000;
// libc's stdio refers to a few system calls that the library never makes. Each fails with ENOSYS.
const NO_SYSTEM = new Proxy({}, { get: () => () => 52 });
const encoder = new TextEncoder();
const decoder = new TextDecoder();
let program, zones, mostPages;
let solved = null;
let mustStop = false;

class Refusal extends Error {}

// A browser on a phone may not grant the whole range of addresses.
function newMemory(maximum = mostPages) {
  try {
    return new WebAssembly.Memory({ initial: FIRST_PAGES, maximum });
  } catch (error) {
    if (maximum < 2 * FIRST_PAGES) throw error;
    return newMemory(maximum >> 1);
  }
}

function tellProgress(line) {
  const [, objective, best, , gap, better] = line.trim().split(/ +/);
  if (better === "schedule" || better === "bound") postMessage({ progress: { objective, best: best === "-" ? null : best, gap: parseFloat(gap), better } });
}

class Library {
  constructor(flags = {}) {
    this.memory = newMemory();
    this.chunks = [];
    const host = {
      now: () => performance.now() / 1000,
      write: (at, size) => this.chunks.push(this.bytesAt(at).slice(0, size)),
      stopped: () => this.pause(),
      log: (line) => tellProgress(this.textAt(line)),
      file: (path, at) => {
        const bytes = zones.get(this.textAt(path).replace("/usr/share/zoneinfo/", ""));
        if (bytes && at) this.bytesAt(at).set(bytes);
        return bytes ? bytes.length : -1;
      },
    };
    this.exports = new WebAssembly.Instance(program, { host, env: { memory: this.memory }, wasi_snapshot_preview1: NO_SYSTEM }).exports;
    this.exports._initialize();
    this.call("start");
    // The library's messages suggest cp932, which wasi-libc knows by another name.
    const known = (name, value) => (name === "encoding" ? value.replace(/^cp932$/i, "shift_jis") : value);
    for (const [name, values] of Object.entries(flags)) for (const value of [values].flat()) this.call("setOption", name, known(name, value));
  }

  bytesAt(at) {
    return new Uint8Array(this.memory.buffer, at);
  }

  textAt(at) {
    const bytes = this.bytesAt(at);
    return decoder.decode(bytes.subarray(0, bytes.indexOf(0)));
  }

  copyIn(bytes) {
    const at = this.exports.allocate(bytes.length);
    if (!at) throw new RangeError("out of memory");
    this.bytesAt(at).set(bytes);
    return at;
  }

  // Text becomes a C string, and bytes a pointer and a size. The answer is left in `chunks`.
  call(name, ...values) {
    const convert = (value) =>
      typeof value === "string" ? this.copyIn(encoder.encode(value)) : value instanceof Uint8Array ? [this.copyIn(value), value.length] : value;
    this.chunks = [];
    return this.check(this.exports[name](...values.flatMap(convert)));
  }

  check(code) {
    if (code) throw new (code === NO_MEMORY ? RangeError : Refusal)(this.textAt(this.exports.message()));
    return this;
  }

  // A busy worker gets no messages, and a page from disk cannot share memory with it. So the search
  // pauses now and then: Binaryen's Asyncify unwinds its stack into a buffer, and later rewinds it.
  async solve() {
    this.stack = this.copyIn(new Uint8Array(PAUSE_BYTES));
    new Uint32Array(this.memory.buffer, this.stack, 2).set([this.stack + 8, this.stack + PAUSE_BYTES]);
    for (this.chunks = []; ; this.exports.asyncify_start_rewind(this.stack)) {
      this.due = performance.now() + PAUSE_MILLIS;
      const code = this.exports.solve();
      if (!this.exports.asyncify_get_state()) return this.check(code);
      this.exports.asyncify_stop_unwind();
      await nextTask();
    }
  }

  pause() {
    if (this.exports.asyncify_get_state() === REWINDING) this.exports.asyncify_stop_rewind();
    else if (performance.now() >= this.due) this.exports.asyncify_start_unwind(this.stack);
    return mustStop;
  }

  text() {
    return this.chunks.map((chunk) => decoder.decode(chunk, { stream: true })).join("") + decoder.decode();
  }

  json() {
    return JSON.parse(this.text());
  }

  setTables(tables) {
    ROLES.forEach((role, at) => tables[role] && this.call("setTable", at, tables[role].name, tables[role].bytes));
    return this;
  }

  // A table that was not given is a sheet of the jobs' workbook.
  open(tables, role, { name, delimiter, headerLine }) {
    return this.call("open", ROLES.indexOf(role), tables[role]?.name ?? name, (tables[role] ?? tables.jobs).bytes, delimiter, headerLine);
  }

  // The open table as CSV, with its changes, which reach to a `width`. `guards` makes it fit to save.
  amend({ columns }, width, guards) {
    return new Blob(this.call("amend", columns.length, Math.max(width, columns.length), guards).chunks);
  }
}

function explain(error) {
  if (error instanceof Refusal) return error.message;
  if (error instanceof RangeError && !/stack/i.test(error.message))
    return "There is not enough memory for this. Your tables are still here: keep fewer rows, close other tabs, or use the command.";
  return `slotfit failed (${error.message}). Your tables are still here; please report this.`;
}

// Where a message points, by the way that the library opens it.
function locate(text, sheets) {
  for (const [role, { name }] of Object.entries(sheets)) {
    const place = text.startsWith(name) && /^(?:, line (\d+))?(?:, column (\d+))?: /.exec(text.slice(name.length));
    if (place) return { role, line: Number(place[1] ?? 0), column: Number(place[2] ?? 0) - 1, text: text.slice(name.length + place[0].length) };
  }
  return { text };
}

// The first rows, and those around each line that a message names.
function preview(library, sheet, lines) {
  const windows = [[1, sheet.headerLine + PREVIEW_ROWS], ...lines.sort((a, b) => a - b).map((line) => [line - 1, line + 1])];
  return windows.flatMap((range) => library.call("rows", ...range).json()).filter((row) => row.slice(1).some(Boolean));
}

const requests = {
  start(given) {
    ({ program, mostPages } = given);
    zones = new Map(Object.entries(given.zoneIndex).map(([name, [at, size]]) => [name, given.zoneBytes.subarray(at, at + size)]));
    return new Library().call("describe").json();
  },

  read({ tables, flags }) {
    let [library, reading, failure] = [null, { sheets: [] }, null];
    try {
      library = new Library(flags).setTables(tables);
      library.call("read");
    } catch (error) {
      failure = explain(error);
      if (!(error instanceof Refusal)) library = null;
    }
    if (library?.chunks.length) reading = library.json();
    const sheets = Object.fromEntries(reading.sheets.map((sheet, at) => [ROLES[at], sheet]).filter(([, sheet]) => sheet));
    const messages = failure ? [{ ...locate(failure, sheets), isError: true }] : reading.warnings.map((text) => locate(text, sheets));
    for (const [role, sheet] of Object.entries(sheets)) {
      const lines = messages.filter((message) => message.role === role).map((message) => message.line);
      sheet.rows = preview(new Library(flags).open(tables, role, sheet), sheet, lines);
    }
    return { ...reading, sheets, messages, failed: Boolean(failure) };
  },

  sheetNames: ({ bytes }) => new Library().call("sheets", bytes).json(),

  amend({ tables, flags, role, sheet, changes, guards = false }) {
    const library = new Library(flags).open(tables, role, sheet);
    changes.sort((a, b) => a.line - b.line || Boolean(a.isNew) - Boolean(b.isNew) || a.column - b.column);
    for (const { line, isNew, column, value } of changes) library.call("change", line, Boolean(isNew), column, value);
    return library.amend(sheet, changes.reduce((most, change) => Math.max(most, change.column + 1), 0), guards);
  },

  // The chart's data is taken from the very page that --html writes.
  async solve({ tables, flags }) {
    [solved, mustStop] = [null, false];
    const library = new Library(flags).setTables(tables).call("read");
    const [sheet] = library.json().sheets;
    const outcome = (await library.solve()).json();
    const html = library.call("write", FORMATS.html).text();
    const from = html.indexOf(">", html.indexOf('id="data"')) + 1;
    solved = { library, tables, sheet };
    // The page would freeze while it took in every job at once, so they travel as text, in parts.
    const { jobs, ...rest } = JSON.parse(html.slice(from, html.indexOf("<", from)));
    const parts = Array.from({ length: Math.ceil(jobs.length / JOBS_IN_A_PART) }, (_, at) => jobs.slice(at * JOBS_IN_A_PART, (at + 1) * JOBS_IN_A_PART));
    return { ...outcome, texts: [rest, ...parts].map((part) => JSON.stringify(part)) };
  },

  stop: () => (mustStop = true),

  // All that can be saved of the last solve, since undo may return to it: a blob, or why not.
  // `present` is the job table from which a change to this plan starts.
  files() {
    const [{ library, tables, sheet }, files] = [solved, {}];
    solved = null;
    const present = (guards) => {
      const hasCurrent = sheet.columns.some(({ meaning }) => meaning === "current");
      return library.open(tables, "jobs", sheet).call("changeToPlan").amend(sheet, sheet.columns.length + !hasCurrent, guards);
    };
    const writers = Object.fromEntries(Object.entries(FORMATS).map(([name, format]) => [name, () => new Blob(library.call("write", format).chunks)]));
    if (sheet) writers.present = () => present(false);
    if (tables.jobs.edited) writers.updateCsv = () => present(true);
    for (const [name, write] of Object.entries(writers)) {
      try {
        files[name] = write();
      } catch (error) {
        files[name] = explain(error);
      }
    }
    return files;
  },
};

onmessage = async ({ data: { id, request, given } }) => {
  try {
    postMessage({ id, answer: await requests[request](given) });
  } catch (error) {
    postMessage({ id, failure: explain(error) });
  }
};
