// The forms for a new request and a new closure. Each has a field for the columns of its table.
const CLOSURE_COLUMNS = ["machine", "start", "end"];
const SET_BY_THE_PLAN = ["current", "locked", "required"];

// `submit` gets the cells, and a function that brings the form back with a message.
function openForm({ title, verb, fields, extra = [], submit }) {
  const dialog = element("form");
  const show = (message) => {
    element("form-error").textContent = capital(message);
    dialog.showModal();
  };
  element("form-title").textContent = title;
  element("form-submit").textContent = verb;
  element("form-fields").replaceChildren(...fields.filter(Boolean).map(({ label, input }) => make("label", make("span", label), input)), ...extra);
  dialog.querySelector("form").onsubmit = () => submit(fields.map((field) => field && field.input.value.trim()), show);
  show("");
}

// A row of the table serves as the example. It also fills the columns that rows are filtered by.
function fieldsOf(sheet) {
  const [, ...example] = sheet.rows.find(([line]) => line === sheet.lines[0]) ?? [];
  const filters = (state.flags.where ?? []).map((filter) => filter.replace(/!?=.*/s, "").trim().toLowerCase());
  return sheet.columns.map(({ header, meaning: name }, column) => {
    const cell = example[column] ?? "";
    const input = Object.assign(make("input"), { placeholder: cell && `e.g. ${cell}`, value: filters.includes(header.toLowerCase()) ? cell : "" });
    return SET_BY_THE_PLAN.includes(name) ? null : { label: header, name, input };
  });
}

function openRequestForm() {
  const required = Object.assign(make("input"), { type: "checkbox", checked: true });
  openForm({
    title: "Add a request",
    verb: "Add and solve",
    fields: fieldsOf(state.reading.sheets.jobs),
    extra: [Object.assign(make("label", make("span", "It must be placed, even at the cost of others"), required), { className: "switch" })],
    submit: (cells, onUnread) => addRequest(cells, required.checked, onUnread),
  });
}

function openClosureForm() {
  const sheet = state.reading.sheets.closures;
  const labels = { machine: "Machine", start: "From", end: "Until" };
  const fields = sheet ? fieldsOf(sheet) : CLOSURE_COLUMNS.map((name) => ({ label: labels[name], name, input: make("input") }));
  const chosen = rows[hand.chosen?.row]?.name;
  const hasWholeTimes = !fields.some(({ name }) => /date|days/.test(name));
  for (const field of fields) {
    if (field.name === "machine") field.input = make("select", ...machines.map(({ name }) => new Option(name, name, false, name === chosen)));
    if (hasWholeTimes && ["start", "end"].includes(field.name)) field.input.value = state.reading[field.name] ?? "";
  }
  openForm({ title: "Close a machine", verb: "Close and solve", fields, submit: addClosure });
}
