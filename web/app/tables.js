// Taking tables in, and showing how each was understood.
const MOST_COLUMNS = 100;
const UNUSED = "unused ";

function select(choices, value, onchange, label) {
  const node = make("select", ...choices.map(([key, text]) => new Option(text, key)));
  node.setAttribute("aria-label", label);
  return Object.assign(node, { value, onchange: () => onchange(node.value) });
}

// By its name if that tells, and else the table in sight, or the first that is free.
function placeFiles(files) {
  const given = {};
  const hinted = (file) => ["travel", "closures", "jobs", "machines"].find((role) => ROLES[role].hint.test(file.name.replace(/\.\w+$/, "")));
  const asked = files.length === 1 && (ui.role !== "jobs" || !state.tables.jobs) && !state.tables[ui.role];
  for (const file of [...files].sort((a, b) => !hinted(a) - !hinted(b))) {
    const role = [!asked && hinted(file), files.length === 1 && ui.role, ...Object.keys(ROLES)].find((some) => some && !given[some]);
    if (role) given[role] = file;
  }
  return given;
}

// `given` has a file for some of the roles.
function takeFiles(given) {
  Object.assign(ui, { view: "tables", role: given.jobs ? "jobs" : Object.keys(given)[0] });
  return revise(async () => {
    const base = state.isExample && given.jobs ? BLANK : state;
    const tables = { ...base.tables };
    for (const [role, file] of Object.entries(given)) {
      const bytes = await bytesOf(file);
      tables[role] = { name: file.name, bytes, sheets: await ask("sheetNames", { bytes }) };
    }
    const replaced = [given.machines && "machine-count", given.travel && "travel"];
    return { tables, flags: replaced.reduce((flags, name) => withFlag(flags, name, ""), base.flags), isExample: base.isExample };
  });
}

const takeText = (text) => takeFiles({ [ui.role]: new File([text], `pasted-${ui.role}.csv`) });

function setTables(changed) {
  return revise(({ tables }) => ({ tables: Object.fromEntries(Object.entries({ ...tables, ...changed }).filter(([, table]) => table)) }));
}

const setCell = (role, line, column, value) => revise(async () => ({ tables: await amended(state, role, [{ line, column, value }]) }));

// No flag takes a meaning away from a column that has it by its header, so that gets a new header.
function setMeaning(role, column, name) {
  return revise(async () => {
    const { headerLine, columns } = state.reading.sheets[role];
    const { header } = columns[column];
    const isAbout = (mapping) => {
      const [, table = role, known, mapped] = /^(?:(\w+)\.)?(.*?)=(.*)$/s.exec(mapping) ?? [];
      return table === role && (mapped === header || (known === name && mapping.startsWith(`${role}.`)));
    };
    const mappings = (state.flags.column ?? []).filter((mapping) => !isAbout(mapping));
    const flags = withFlag(state.flags, "column", name ? [...mappings, `${role}.${name}=${header}`] : mappings);
    if (name || !(await reread({ ...state, flags })).reading.sheets[role]?.columns[column]?.meaning) return { flags };
    return { flags, tables: await amended(state, role, [{ line: headerLine, column, value: UNUSED + header }]) };
  });
}

function meaningCell(role, sheet, column) {
  const { header, meaning: name } = sheet.columns[column];
  const names = name && !sheet.names.includes(name) ? [name, ...sheet.names] : sheet.names;
  const choices = [["", role === "jobs" ? "Just a note" : "Not used"], ...names.map((some) => [some, meaningText(some, role)])];
  const chooser = select(choices, name, (chosen) => setMeaning(role, column, chosen), `What “${header}” holds`);
  return make("th", Object.assign(chooser, { id: `meaning-${column}`, className: name ? "read" : "", disabled: !header }));
}

// A cell that a message points at can be corrected where it stands.
function previewRow(role, sheet, [line, ...cells]) {
  const messages = state.reading.messages.filter((message) => message.role === role && message.line === line);
  const width = Math.min(MOST_COLUMNS, Math.max(sheet.columns.length, cells.length));
  const isHeader = line === sheet.headerLine;
  const kept = sheet.lines[firstWhere(sheet.lines, (other) => other >= line)] === line;
  // A doubt may give only its row, but then it quotes the cell.
  const pointsAt = ({ isError, column, text }, at) =>
    isError ? column === at || (column < 0 && !isHeader) : kept && (column === at || (column < 0 && cells[at] && text.includes(`"${cells[at]}"`)));
  const nodes = Array.from({ length: width }, (_, column) => {
    const text = cells[column] ?? "";
    if (!messages.some((message) => pointsAt(message, column))) return make("td", text.slice(0, 200));
    const input = Object.assign(make("input"), { value: text, onchange: () => setCell(role, line, column, input.value) });
    input.setAttribute("aria-label", `Correct row ${line}, column ${column + 1}`);
    return make("td", input);
  });
  const skipped = !isHeader && !kept && (!state.reading.failed || line < sheet.lines.at(-1));
  const className = [isHeader && "header", skipped && "skipped", messages.length && (messages[0].isError ? "error" : "doubt")].filter(Boolean).join(" ");
  return Object.assign(make("tr", make("th", line), ...nodes), { id: `line-${line}`, className, tabIndex: -1, title: skipped ? "This row is skipped" : "" });
}

function renderPreview(role, sheet) {
  const choosers = sheet && !sheet.square ? sheet.columns.slice(0, MOST_COLUMNS).map((_, column) => meaningCell(role, sheet, column)) : [];
  element("preview").hidden = !sheet;
  element("preview").querySelector("thead").replaceChildren(make("tr", make("th", choosers.length ? "Read as" : ""), ...choosers));
  element("preview").querySelector("tbody").replaceChildren(...(sheet?.rows ?? []).map((row) => previewRow(role, sheet, row)));
}

function sheetChooser(role, book, inUse) {
  const names = book.sheets.map((name) => [`${fileOf(book.name)}#${name}`, `Sheet “${name}”`]);
  return select([["", `A sheet of ${fileOf(book.name)}…`], ...names], inUse ?? "", (name) => name && setTables({ [role]: { ...book, name } }), "Sheet");
}

function renderSource(role, sheet) {
  const table = state.tables[role];
  const book = table ?? state.tables.jobs;
  const swap = (other) => {
    ui.role = other;
    setTables({ [other]: table, [role]: state.tables[other] });
  };
  const roles = Object.entries(ROLES).map(([key, { title }]) => [key, `Holds the ${title.toLowerCase()}`]);
  const parts = [
    (table || sheet) && make("b", fileOf((table ?? sheet).name)),
    book?.sheets?.length > 1 && sheetChooser(role, book, sheet?.name),
    table && select(roles, role, swap, "What this table holds"),
    (table || sheet) && button("Replace", () => element("file").click()),
    table && button("Remove", () => setTables({ [role]: null })),
  ].filter(Boolean);
  element("source").replaceChildren(...parts);
  element("source").hidden = !parts.length;
  element("drop").hidden = Boolean(table || sheet);
  element("drop-title").textContent = `Drop your table of ${role} here`;
  element("drop-about").textContent = ROLES[role].about;
}

function renderTables() {
  const { reading, tables } = state;
  const sheets = reading?.sheets ?? {};
  const tabs = Object.entries(ROLES).map(([role, { title }]) => {
    const size = sheets[role] ? counted(sheets[role].lines.length, "row") : tables[role] ? "given" : "none";
    const tab = button(title, () => goToCell(role), "tab");
    tab.append(make("small", size));
    tab.setAttribute("aria-pressed", role === ui.role);
    return Object.assign(tab, { id: `tab-${role}` });
  });
  element("roles").replaceChildren(...tabs);
  element("messages").replaceChildren(...(reading?.messages ?? []).map(messageItem));
  const count = reading?.openEnded ? "as many machines as they need" : counted(reading?.machineCount, "machine");
  const how = reading?.understood ? `${capital(reading.understood.replaceAll("--where", "your filter"))}.` : "";
  element("understood").textContent = reading && !reading.failed ? `Read ${counted(reading.jobCount, "job")} for ${count}. ${how}` : "";
  const lacks = (pattern) => ui.role === "jobs" && sheets.jobs && !sheets.jobs.columns.some((column) => pattern.test(column.meaning));
  element("hints").textContent = HINTS.filter(([pattern]) => lacks(pattern)).map(([, hint]) => hint).join(" ");
  renderSource(ui.role, sheets[ui.role]);
  renderPreview(ui.role, sheets[ui.role]);
}

function goToCell(role, line) {
  Object.assign(ui, { view: "tables", role });
  render();
  const row = element(`line-${line}`);
  (row?.querySelector("input") ?? row)?.focus();
}
