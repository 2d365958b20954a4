// Goals and rules. There is a control for each option of the library that describes a problem.
const ALWAYS_IN_SIGHT = 4;
const controls = new Map();

const objectivesOf = ({ flags, reading }) => flags.objective?.split(",") ?? reading?.objectives ?? ["weight"];

function renderGoals() {
  const chosen = objectivesOf(state);
  const goal = (name, at) => {
    const choices = Object.entries(GOALS).filter(([other]) => !chosen.slice(0, at).includes(other));
    const onchange = (value) => {
      const list = [...chosen.slice(0, at), value, ...chosen.slice(at + 1)];
      setFlags(["objective", [...new Set(list.filter(Boolean))].join(",")]);
    };
    const word = at ? "Then" : "First";
    const chooser = select(at ? [["", "Nothing more"], ...choices] : choices, name, onchange, `Goal ${at + 1}`);
    return make("label", make("span", word), Object.assign(chooser, { id: `goal-${at}` }));
  };
  element("goals").replaceChildren(...[...chosen, ""].slice(0, Object.keys(GOALS).length).map(goal));
}

// Each kind of control gives its nodes, and a function that shows a value.
function switchControl(name) {
  const input = Object.assign(make("input"), { type: "checkbox", onchange: () => setFlags([name, input.checked ? FLAGS[name]?.value ?? "yes" : ""]) });
  return [input, (value) => (input.checked = Boolean(value))];
}

function choiceControl(name, kind) {
  const choices = kind.split("|").map((word) => [word, FLAGS[name]?.words?.[word] ?? word]);
  const input = select([["", "As the table shows"], ...choices], "", (value) => setFlags([name, value]), flagLabel(name));
  return [input, (value = "") => (input.value = value)];
}

function textControl(name, kind) {
  const input = Object.assign(make("input"), { placeholder: `e.g. ${FLAGS[name]?.example ?? kind}`, spellcheck: false });
  if (name === "timezone") input.setAttribute("list", "zone-names");
  input.onchange = () => setFlags([name, input.value.trim()]);
  // What is being typed stays, until it is entered.
  let shown = "";
  const show = (value = "") => {
    if (value !== shown) input.value = shown = value;
  };
  return [input, show];
}

function listControl(name, kind) {
  const [input] = textControl(name, kind);
  const list = Object.assign(make("span"), { className: "chips" });
  input.onchange = () => input.value.trim() && setFlags([name, input.value.trim()]).then(() => (input.value = ""));
  const chip = (value, at, all) => {
    const text = value.includes("=") ? cureText(name, value) : value;
    return Object.assign(button(`${text} ✕`, () => setFlags([name, all.filter((_, other) => other !== at)])), { title: "Remove" });
  };
  return [input, (values = []) => list.replaceChildren(...values.map(chip)), list];
}

function makeControls() {
  const extra = [...options.values()].filter(({ name, shapesModel }) => shapesModel && !FLAGS[name] && !["objective", "updatable"].includes(name));
  [...Object.keys(FLAGS), ...extra.map((option) => option.name)].forEach((name, at) => {
    const { value: kind, help } = options.get(name);
    const isSwitch = !kind || FLAGS[name]?.value;
    const maker = isSwitch ? switchControl : REPEATABLE.includes(name) ? listControl : kind.includes("|") ? choiceControl : textControl;
    const [input, show, list = ""] = maker(name, kind);
    input.id = `flag-${name}`;
    const label = Object.assign(make("label", make("span", flagLabel(name)), input), { title: `--${name}: ${help}`, className: isSwitch ? "switch" : "" });
    element(at < ALWAYS_IN_SIGHT ? "flags" : "more-flags").append(label, list);
    controls.set(name, show);
  });
  element("zone-names").append(...Object.keys(engine.kit.zoneIndex).map((name) => new Option(name)));
}

function renderRules() {
  renderGoals();
  for (const [name, show] of controls) show(state.flags[name]);
  const hidden = [...controls.keys()].slice(ALWAYS_IN_SIGHT).filter((name) => state.flags[name]).length;
  element("more").firstElementChild.textContent = `More rules${hidden ? ` (${hidden} set)` : ""}`;
}

function goToSetting(name) {
  goToCell(ROLES[name] ? name : ui.role);
  const control = ROLES[name] ? element("choose") : element(name === "objective" ? "goal-0" : `flag-${name}`);
  if (element("more").contains(control)) element("more").open = true;
  control?.focus();
}
