// The library's messages name their cures as flags. Here each becomes a button in its sentence.
const MOST_OFFERED = 3;
const button = (text, onclick, className = "") => Object.assign(make("button", text), { onclick, className, type: "button" });

// The values that the text after a flag offers for it, and how many letters those take.
function offeredValues(name, rest) {
  const { value: kind } = options.get(name);
  if (!kind) return [["yes"], 0];
  const choices = name === "objective" ? Object.keys(GOALS) : kind.split("|").filter((word) => /^[a-z]+$/.test(word));
  const listed = choices.length && new RegExp(`^ (?:${choices.join("|")})\\b(?: or (?:${choices.join("|")})\\b)*`).exec(rest);
  if (listed) return [listed[0].slice(1).split(" or "), listed[0].length];
  const [spent = "", inQuotes, bare] = /^ (?:"([^"]*)"|([\w.]+=[\w:]+|\d[\w:]*|[A-Z]+\b))/.exec(rest) ?? [];
  const isPattern = bare && /(^|=)[A-Z]+$/.test(bare);
  return [spent && !isPattern ? [inQuotes ?? bare] : [], spent.length];
}

// Cuts a message into text and flags. What stands in quotes is the user's, and holds no cure.
function findCures(text) {
  const parts = [];
  const next = /"[^"]*"|--([a-z][a-z-]*)/g;
  let from = 0;
  for (let found; (found = next.exec(text)); ) {
    const rest = text.slice(next.lastIndex);
    const isCount = found[1] === "machines" && (/^ (N\b|\d)/.test(rest) || (state.flags["machine-count"] && !rest.startsWith(" FILE")));
    const name = isCount ? "machine-count" : found[1];
    if (!options.has(name) && !ROLES[name]) continue;
    const before = text.slice(from, found.index);
    const [values, spent] = options.has(name) ? offeredValues(name, rest) : [[], rest.startsWith(" FILE") ? 5 : 0];
    const isMention = /(as in|such as|leave out|correct|see|whatever) $/.test(before) || values.some((value) => [state.flags[name]].flat().includes(value));
    const cures = isMention ? [] : values.map((value) => [[name, value]]);
    const wanted = name === "column" && !isMention && /^ (\w+)=HEADER/.exec(rest)?.[1];
    const last = parts.at(-1);
    if (before === " " && cures.length === 1 && last?.cures?.length === 1) last.cures[0].push(...cures[0]);
    else parts.push(before.replace(/\bgive $/, "choose "), { name, cures, wanted, shown: isMention ? rest.slice(0, spent) : "" });
    from = next.lastIndex += spent;
  }
  return [...parts, text.slice(from)];
}

// For --column NAME=HEADER: a button for each column that may be meant, if those are few.
function columnCures(role, name) {
  const free = state.reading.sheets[role].columns.map((column, at) => ({ ...column, at })).filter((column) => column.header && !column.meaning);
  const likely = name === "id" ? free.slice(0, 1) : free.length <= MOST_OFFERED ? free : [];
  const offer = ({ header, at }) => button(cureText("column", `${name}=${header}`), () => setMeaning(role, at, name), "cure");
  return [...likely.flatMap((column) => [offer(column), " or "]), "the menu above its column"];
}

// `role` is the table that the text is about, if any.
function withCures(text, role) {
  return findCures(/^\w+[ ,]/.test(text) ? capital(text) : text).flatMap((part) => {
    if (typeof part === "string") return part;
    const { name, cures, shown, wanted } = part;
    if (wanted && role) return columnCures(role, wanted);
    if (!cures.length) return [button(options.has(name) && name !== "travel" ? flagLabel(name) : `A table of ${name}`, () => goToSetting(name), "link"), shown];
    const offer = (pairs) => button(pairs.map((pair) => cureText(...pair)).join(", "), () => setFlags(...pairs), "cure");
    return cures.flatMap((pairs, at) => [at ? " or " : "", offer(pairs)]);
  });
}

function messageItem({ text, isError, role, line, column }) {
  const header = state.reading.sheets[role]?.columns[column]?.header;
  const place = role && [ROLES[role].title, line && `row ${line}`, header && `“${header}”`].filter(Boolean).join(", ");
  const pointer = place ? [button(place, () => goToCell(role, line), "link"), ": "] : [];
  const item = make("li", make("b", isError ? "Problem" : "Note"), make("span", ...pointer, ...withCures(text, role)));
  return Object.assign(item, { className: isError ? "error" : "doubt" });
}

// The line under the bar, on what just happened. Without words, it is cleared.
function tell(words = [], kind = "") {
  element("news").replaceChildren(...[words].flat());
  element("news").className = kind;
  setConflict([]);
}
