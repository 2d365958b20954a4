// Saving. Every file is a download under a new name, so none of the planner's own is replaced.
const SAVED = [
  ["xlsx", "Schedule, as a workbook", "schedule.xlsx"],
  ["csv", "Schedule, as CSV", "schedule.csv"],
  ["ics", "Schedule, as a calendar", "schedule.ics"],
  ["updateXlsx", "Updated job table, as a workbook", "updated.xlsx"],
  ["updateCsv", "Updated job table, as CSV", "updated.csv"],
  ["html", "This chart, as a page to send", "schedule.html"],
];

function download(blob, name) {
  const link = Object.assign(make("a"), { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(URL.revokeObjectURL, 60e3, link.href);
  element("save").open = false;
}

const editedTables = () => Object.entries(state.tables).filter(([, table]) => table.edited);

async function saveTable(role) {
  const { tables } = state;
  const sheet = { ...tables[role].edited, columns: [] };
  download(await ask("amend", { tables, flags: {}, role, sheet, changes: [], guards: true }), tables[role].name);
}

// A changed sheet is no longer in its workbook, and what is saved must not pass for that workbook.
const bookLeftBehind = (format) => format === "updateXlsx" && state.tables.jobs.edited?.book;

async function saveResult(format, ending) {
  const book = bookLeftBehind(format);
  const name = `${stemOf(fileOf(book || state.tables.jobs.name))}-${book ? "jobs-only.xlsx" : ending}`;
  const file = (await state.plan.files)[format];
  if (!(file instanceof Blob)) return tell(capital(file), "error");
  download(file, name);
  if (book) tell(`${name} holds only the jobs. Keep ${book}, which is unchanged, for its other sheets, formulas and formatting.`);
}

function resultButton([format, text, ending]) {
  const book = bookLeftBehind(format);
  const offer = button(book ? "Updated job table alone, as a new workbook" : text, () => saveResult(format, ending));
  if (book) offer.append(make("small", `Without the other sheets, formulas and formatting of ${book}`));
  return offer;
}

function renderSaving() {
  const offered = SAVED.filter(([format]) => (format === "html" || data.hasSchedule) && (format !== "ics" || isCalendar));
  element("saved").replaceChildren(
    ...offered.map(resultButton),
    ...editedTables().filter(([role]) => role !== "jobs").map(([role]) => button(`Updated table of ${role}, as CSV`, () => saveTable(role))),
  );
}
