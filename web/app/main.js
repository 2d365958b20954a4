// The frame of the page: its bar, examples and start.
const ui = { view: "tables", role: "jobs", keepsView: false, arranged: null, progress: undefined };
const EXAMPLES = JSON.parse(element("examples").textContent);

function renderCommand() {
  element("command").hidden = !state.tables.jobs;
  element("command-line").textContent = state.tables.jobs ? commandLine(state) : "";
  const links = editedTables().flatMap(([role, table]) => [" ", button(table.name, () => saveTable(role), "link")]);
  element("command-files").replaceChildren(...(links.length ? ["It reads tables that you changed here. Save them:", ...links] : []));
}

function render() {
  const focused = document.activeElement.id;
  const isBlank = !Object.keys(state.tables).length;
  if (!state.plan) ui.view = "tables";
  if (isBlank) ui.role = "jobs";
  document.body.classList.toggle("blank", isBlank);
  for (const name of ["tables", "plan"]) {
    element(`${name}-view`).hidden = ui.view !== name;
    element(`show-${name}`).setAttribute("aria-pressed", ui.view === name);
  }
  element("show-plan").disabled = !state.plan;
  element("undo").disabled = !past.length;
  element("redo").disabled = !future.length;
  element("solve").hidden = ui.view === "plan" || !state.reading;
  renderTables();
  renderRules();
  renderCommand();
  element("save").hidden = ui.view !== "plan";
  if (ui.view === "plan") {
    renderPlan();
    renderSaving();
  }
  if (focused) element(focused)?.focus({ preventScroll: true });
}

function showBusy() {
  document.body.setAttribute("aria-busy", pending > 0);
}

function openExample(name) {
  const { tables, flags } = EXAMPLES[name];
  const given = Object.entries(tables).map(([role, [file, text]]) => [role, { name: file, bytes: new TextEncoder().encode(text) }]);
  return act(async () => showSolved(await mustRead({ tables: Object.fromEntries(given), flags, isExample: true })));
}

function followAddress() {
  const [, isExample, name = "rooms"] = /^#(example)(?:=(.+))?$/.exec(location.hash) ?? [];
  if (isExample && Object.hasOwn(EXAMPLES, name)) openExample(name);
}

const isTyping = (event) => event.target.matches?.("input:not([type=checkbox]), textarea");

function onPaste(event) {
  if (ui.view !== "tables" || (isTyping(event) && event.target.id !== "paste")) return;
  event.preventDefault();
  // A spreadsheet puts a picture of the cells beside their text.
  const text = event.clipboardData.getData("text/plain");
  if (/[\t\r\n]/.test(text)) takeText(text);
  else if (event.clipboardData.files.length) takeFiles(placeFiles([...event.clipboardData.files]));
}

function onDrag(event) {
  event.preventDefault();
  document.body.classList.toggle("dropping", event.type === "dragover");
  if (event.type === "drop" && event.dataTransfer.files.length) takeFiles(placeFiles([...event.dataTransfer.files]));
}

function onPageKey(event) {
  const key = event.key?.toLowerCase();
  if (key === "escape") {
    stopSolver();
    element("save").open = false;
  } else if ((event.ctrlKey || event.metaKey) && ["z", "y"].includes(key) && !isTyping(event) && !element("form").open) {
    event.preventDefault();
    (key === "y" || event.shiftKey ? redo : undo)();
  }
}

function wirePage() {
  for (const name of ["tables", "plan"])
    element(`show-${name}`).onclick = () => {
      ui.view = name;
      render();
    };
  Object.entries({ undo, redo, solve, stop: stopSolver }).forEach(([id, action]) => (element(id).onclick = action));
  element("clear").onclick = () => act(() => commit(BLANK));
  element("choose").onclick = () => element("file").click();
  element("file").onchange = ({ target }) => {
    if (target.files.length) takeFiles(target.files.length > 1 ? placeFiles([...target.files]) : { [ui.role]: target.files[0] });
    target.value = "";
  };
  const card = ([name, { title, about }]) =>
    Object.assign(make("button", make("b", title), about), { onclick: () => openExample(name), id: `example-${name}` });
  element("example-list").append(...Object.entries(EXAMPLES).map(card));
  for (const type of ["dragover", "dragleave", "drop"]) document.addEventListener(type, onDrag);
  document.addEventListener("paste", onPaste);
  document.addEventListener("keydown", onPageKey);
  document.addEventListener("click", (event) => element("save").contains(event.target) || (element("save").open = false));
  addEventListener("hashchange", followAddress);
  addEventListener("beforeunload", (event) => !state.isExample && editedTables().length && event.preventDefault());
}

async function start() {
  const about = await startEngine().catch((error) => {
    throw new Error(`this browser cannot run slotfit (${error.message}). It needs one from 2023 or later, with WebAssembly`);
  });
  for (const option of about.options) options.set(option.name, option);
  element("version").textContent = about.version;
  makeControls();
  render();
}

wirePage();
wireEditing();
act(start);
followAddress();
